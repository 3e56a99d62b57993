import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { errors } from './errors.js'

const START_TIMEOUT_MS = 60_000

// A process that is killed runs no handler, but its pipes close. So anvil runs under this guard, which ends it
// when its own input closes. The guard also drops anvil's log of every request once the port is known.
const GUARD = `
const [binary, ...args] = process.argv.slice(1)
const anvil = require('node:child_process').spawn(binary, args, { stdio: ['ignore', 'pipe', 'inherit'] })
const end = () => anvil.kill('SIGKILL')
let banner = ''
anvil.stdout.on('data', function findPort(chunk) {
  const port = /Listening on .*:(\\d+)\\n/.exec((banner += chunk))?.[1]
  if (port) anvil.stdout.off('data', findPort).resume(), console.log(port)
})
anvil.on('exit', (code) => process.exit(code ?? 0))
process.stdin.on('close', end).resume()
process.stdout.on('error', end)
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, end)
`

export type Anvil = { rpcUrl: string; stop(): Promise<void> }
export type StartAnvilParameters = { port: number; chainId: number; args: readonly string[] }

/** The platform's own binary. npm's wrapper around it leaves it running when it is killed. */
function findBinary(): string {
  const platform = `${process.platform}-${process.arch === 'x64' ? 'amd64' : process.arch}`
  try {
    const wrapper = createRequire(import.meta.url).resolve('@foundry-rs/anvil/package.json')
    const manifest = createRequire(wrapper).resolve(`@foundry-rs/anvil-${platform}/package.json`)
    return join(dirname(manifest), 'bin', process.platform === 'win32' ? 'anvil.exe' : 'anvil')
  } catch (cause) {
    const hint = 'Install again, with optional dependencies.'
    throw errors.DEVNET_START_FAILED(`anvil is not installed for ${platform}.`, { platform }, { cause, hint })
  }
}

/** Starts anvil on loopback. It runs until `stop`, and never outlives this process. */
export async function startAnvil({ port, chainId, args }: StartAnvilParameters): Promise<Anvil> {
  const options = ['--host', '127.0.0.1', '--port', `${port}`, '--chain-id', `${chainId}`, ...args]
  if (!args.includes('--hardfork')) options.push('--hardfork', 'prague')
  const guard = spawn(process.execPath, ['--input-type=commonjs', '-e', GUARD, findBinary(), ...options], {
    env: { ...process.env, NODE_OPTIONS: '' },
  })
  const closed = once(guard, 'close')
  let complaint = ''
  guard.stderr.on('data', (chunk) => {
    complaint = `${complaint}${chunk}`.slice(-1000)
  })

  async function stop(): Promise<void> {
    guard.stdin.destroy()
    await closed
  }

  const timeout = AbortSignal.timeout(START_TIMEOUT_MS)
  const listening = once(guard.stdout, 'data', { signal: timeout }).then(
    ([line]) => Number(`${line}`),
    () => undefined,
  )
  const boundPort = await Promise.race([listening, closed.then(() => undefined)])
  if (!boundPort) {
    await stop()
    const cause = /in use/i.test(complaint)
      ? `port ${port} is in use`
      : complaint.trim() || 'it gave no answer'
    throw errors.DEVNET_START_FAILED(`The local chain did not start: ${cause}.`, { port })
  }
  return { rpcUrl: `http://127.0.0.1:${boundPort}`, stop }
}
