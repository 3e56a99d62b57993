import { resolve, sep } from 'node:path'
import { defaultArtifacts } from '@sotto/prover'
import { type Command, Option } from 'commander'
import { openChain, parseRpcUrl } from '../chain/openChain.js'
import { errors } from '../errors.js'
import { action, integerBetween } from '../program/action.js'
import type { Session } from '../program/session.js'
import { parseKeysUrl } from './web/keysUrl.js'
import { serveSite } from './web/serveSite.js'
import { openKeySite, openSite, withKeysAt } from './web/site.js'
import { configOf, type SiteConfig } from './web/siteConfig.js'
import { makeEmptyFolder, writeSite } from './web/writeSite.js'

type Options = {
  port: number
  relayer?: string
  devnet?: boolean
  out?: string
  keysUrl?: string
  keysOut?: string
}

export default function define(command: Command): void {
  command
    .description('Serve the web wallet on this computer until stopped, or write it as static files')
    .option('--port <n>', 'the port to listen on; 0 takes any free one', integerBetween(0, 65_535), 5180)
    .option('--relayer <url>', 'the relayer that the wallet submits through')
    .addOption(
      new Option('--devnet', 'also start a local chain and a relayer, to try it').conflicts([
        'relayer',
        'out',
      ]),
    )
    .option('--out <folder>', 'write the wallet and its proving keys there, for any static host')
    .option(
      '--keys-url <url>',
      'leave the proving keys out: the wallet fetches them from this folder on another host',
    )
    .option('--keys-out <folder>', 'with --out and --keys-url, write the files for that host there')
    .action(action(runWeb))
}

async function chooseConfig(session: Session, { devnet, relayer }: Options): Promise<SiteConfig> {
  if (devnet) return (await import('./web/startTrial.js')).startTrial(session)
  return configOf(openChain(session).network, relayer && parseRpcUrl(relayer, '--relayer'))
}

function checkKeysFolder({ out, keysUrl, keysOut }: Options): string | undefined {
  if (keysOut === undefined) return undefined
  if (out === undefined || keysUrl === undefined)
    throw errors.USAGE('--keys-out goes with --out and --keys-url.')
  const [site, keys] = [resolve(out) + sep, resolve(keysOut) + sep]
  if (site.startsWith(keys) || keys.startsWith(site))
    throw errors.USAGE('--out and --keys-out are for two hosts, so neither folder may be inside the other.')
  return resolve(keysOut)
}

async function runWeb(session: Session, options: Options): Promise<void> {
  const keysUrl = options.keysUrl === undefined ? undefined : parseKeysUrl(options.keysUrl)
  const keysFolder = checkKeysFolder(options)
  const plain = await chooseConfig(session, options)
  const artifacts = defaultArtifacts()
  const config = keysUrl ? await withKeysAt(keysUrl, plain, artifacts, session.task) : plain
  const site = openSite(config, artifacts, session.task)
  if (options.out !== undefined) {
    const folder = resolve(options.out)
    if (keysFolder) await makeEmptyFolder(keysFolder)
    await writeSite(site, folder)
    if (keysFolder) await writeSite(openKeySite(artifacts, session.task), keysFolder)
    session.print(
      { folder, keysUrl, keysFolder },
      `Wrote the wallet to ${folder}${keysFolder ? `, and its keys to ${keysFolder}` : ''}`,
    )
    session.note(
      keysUrl
        ? `Serve ${keysFolder ?? 'the folder of keys'} at ${keysUrl}, with no redirect and with the header Access-Control-Allow-Origin: *`
        : 'Some of its keys are over 100 MB. If your host refuses them, put them elsewhere with --keys-url.',
    )
    return session.note(
      'Its config.json shows the RPC URLs to every visitor, so they must hold no secret key.',
    )
  }
  const { url, stop } = await serveSite(site, { port: options.port, onError: session.note })
  session.defer(stop)
  session.print(
    { url, rpcUrl: config.devnet && config.rpcUrls[0], relayerUrl: config.relayerUrl },
    `Wallet ready at ${url}`,
  )
  await session.untilStopped()
}
