import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import type { RelayerOptions } from '@sotto/relayer'
import { keysFromViewingKey, parsePublicAddress } from '@sotto/sdk'
import { type Command, Option } from 'commander'
import * as z from 'zod/mini'
import { openAccount } from '../chain/openAccount.js'
import { type OpenChain, openChain } from '../chain/openChain.js'
import { resolveToken } from '../chain/tokens.js'
import { errors } from '../errors.js'
import { readJson } from '../home/files.js'
import { action, integerBetween } from '../program/action.js'
import type { Session } from '../program/session.js'

type Flags = {
  port: number
  host: string
  databaseUrl?: string
  dataDir?: string
  settings?: string
  price: string[]
  adapter: string[]
  feeRecipient?: string
}

const collect = (value: string, earlier: string[]): string[] => [...earlier, value]
const repeatable = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(collect).default([], 'none')

export default function define(command: Command): void {
  command
    .description('Run a relayer and indexer, until stopped')
    .option('--port <n>', 'the port to listen on; 0 takes any free one', integerBetween(0, 65_535), 8546)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .addOption(
      new Option('--database-url <url>', 'PostgreSQL, to share with other instances').env(
        'SOTTO_DATABASE_URL',
      ),
    )
    .option('--data-dir <folder>', 'for documents and the embedded database')
    .addOption(repeatable('--price <token=amount>', 'take fees in a token, at this many for one native coin'))
    .addOption(repeatable('--adapter <name>', "relay calls of this contract of the network's"))
    .option('--fee-recipient <address>', 'where fees that are payouts go')
    .option('--settings <file>', 'a JSON file of further settings')
    .addHelpText(
      'after',
      '\nEnvironment:\n  SOTTO_ETH_KEY        the sending key of this instance\n  SOTTO_FEE_KEY        the incoming viewing key of the wallet that takes fees\n  SOTTO_PROVING_TOKEN  turns on remote proving, for those who have it',
    )
    .action(action(run))
  command
    .command('api-key')
    .description("Make a sponsor's API key, and the hash of it for the settings")
    .action(action(makeApiKey))
}

async function readPrices(
  chain: OpenChain,
  fromFile: RelayerOptions['prices'],
  flags: string[],
): Promise<RelayerOptions['prices']> {
  const fromFlags = flags.map((text) => {
    const [, token, price] = /^([^=]+)=([^=]+)$/.exec(text) ?? []
    if (!token || !price) throw errors.USAGE('--price takes a token and an amount, as in USD=3000.')
    return [token, price] as const
  })
  if (!fromFile && flags.length === 0) return undefined
  const prices: RelayerOptions['prices'] = {}
  for (const [text, price] of [...Object.entries(fromFile ?? {}), ...fromFlags])
    prices[(await resolveToken(chain, text, { anyId: true })).token] = price
  return prices
}

async function run(session: Session, flags: Flags): Promise<void> {
  const { startRelayer } = await import('@sotto/relayer')
  const { parseSettings } = await import('@sotto/relayer/internal')
  const chain = openChain(session)
  const { vault, contracts, chainId, isDevnet } = chain.network
  const settings = parseSettings(
    flags.settings
      ? readJson(flags.settings, z.looseObject({ version: z.literal(1) }), 'a settings file', 1)
      : {},
  )
  const { SOTTO_FEE_KEY: feeKey, SOTTO_PROVING_TOKEN: token } = process.env
  const client = openAccount(chain, { devnetIndex: 1 })
  const { url, stop } = await startRelayer({
    ...settings,
    client,
    vault,
    contracts,
    host: flags.host,
    port: flags.port,
    databaseUrl: flags.databaseUrl,
    // A devnet forgets everything when it stops, and so does its relayer.
    dataDir: flags.dataDir ?? (isDevnet ? undefined : join(session.home, 'relayer', String(chainId))),
    prices: await readPrices(chain, settings.prices, flags.price),
    adapters: flags.adapter.length > 0 ? flags.adapter : settings.adapters,
    feeRecipient: flags.feeRecipient ? parsePublicAddress(flags.feeRecipient) : settings.feeRecipient,
    feeKeys: feeKey ? keysFromViewingKey(feeKey) : undefined,
    proving: token ? { token } : undefined,
    log: session.note,
  })
  session.defer(stop)
  const sender = client.account.address
  session.print(
    { url, chainId, vault, sender },
    `Relayer ready at ${url}: it sends from ${sender}, and describes its API at ${url}/docs`,
  )
  await session.untilStopped()
}

async function makeApiKey(session: Session): Promise<void> {
  const { hashApiKey } = await import('@sotto/relayer')
  const apiKey = randomBytes(24).toString('base64url')
  const keyHash = hashApiKey(apiKey)
  session.print(
    { apiKey, keyHash },
    `API key, for the sponsor:  ${apiKey}\nkeyHash, for the settings: ${keyHash}`,
  )
}
