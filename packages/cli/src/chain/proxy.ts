import { getProxyForUrl } from 'proxy-from-env'
import { SocksClient } from 'socks'
import { Agent, buildConnector, type Dispatcher, Pool, ProxyAgent, setGlobalDispatcher } from 'undici'
import { errors } from '../errors.js'

const SOCKS_PORT = 1080
const LOOPBACK = /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/

/** The error does not repeat the URL, which may hold a password. */
function parseProxy(text: string, source: string): URL {
  if (/^(https?|socks5h?):\/\/./i.test(text) && URL.canParse(text)) return new URL(text)
  throw errors.USAGE(`${source} is not a URL that starts with http://, https:// or socks5://.`)
}

const withoutBrackets = (host: string): string => host.replace(/^\[|\]$/g, '')

/** The proxy resolves the host's name, so no DNS query shows where the command is going. */
function socksConnector({ hostname, port, username, password }: URL): buildConnector.connector {
  const secure = buildConnector({})
  const proxy = {
    type: 5,
    host: withoutBrackets(hostname),
    port: Number(port) || SOCKS_PORT,
    userId: decodeURIComponent(username),
    password: decodeURIComponent(password),
  } as const
  return (target, done) => {
    const isSecure = target.protocol === 'https:'
    const destination = {
      host: withoutBrackets(target.hostname),
      port: Number(target.port) || (isSecure ? 443 : 80),
    }
    SocksClient.createConnection({ command: 'connect', proxy, destination }).then(
      ({ socket }) => (isSecure ? secure({ ...target, httpSocket: socket }, done) : done(null, socket)),
      (error: Error) => done(new Error(`The proxy failed: ${error.message}`), null),
    )
  }
}

/**
 * Sends the command's HTTP requests through a proxy: all of them through `flag`'s, or else as the usual variables say, for
 * hosts that are not loopback. A request whose proxy fails is never sent without it.
 */
export function routeThroughProxy(flag?: string): void {
  const given = flag === undefined ? undefined : parseProxy(flag, '--proxy')
  if (given?.password)
    throw errors.USAGE(
      "Other users can see a command's arguments. Put a proxy that has a password in ALL_PROXY.",
    )

  function dispatcherFor(origin: string | URL): Dispatcher {
    const target = new URL(origin)
    const named = LOOPBACK.test(target.hostname) ? '' : getProxyForUrl(target.href)
    const proxy =
      given ?? (named ? parseProxy(named, 'The proxy of HTTPS_PROXY, HTTP_PROXY or ALL_PROXY') : undefined)
    if (!proxy) return new Pool(origin)
    return proxy.protocol.startsWith('socks')
      ? new Pool(origin, { connect: socksConnector(proxy) })
      : new ProxyAgent(proxy.href)
  }
  setGlobalDispatcher(new Agent({ factory: dispatcherFor }))
}
