import { resolve } from 'node:path'
import { localArtifacts } from '@sotto/artifacts'
import { checkDeployment, getToken, parsePublicAddress } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { hideUrlSecrets } from '@sotto/sdk/internal/text'
import type { Command } from 'commander'
import { createPublicClient, zeroAddress } from 'viem'
import {
  connect,
  openChain,
  parseRpcUrl,
  parseRpcUrls,
  rpcUrlOption,
  transportTo,
} from '../chain/openChain.js'
import { contextOf } from '../chain/openSotto.js'
import { resolveToken } from '../chain/tokens.js'
import { errors } from '../errors.js'
import { readJson } from '../home/files.js'
import { deploymentSchema, networksOf, parseSymbol, type SavedNetwork } from '../home/networks.js'
import { action } from '../program/action.js'
import { formatTable } from '../program/output.js'
import type { Session } from '../program/session.js'

type AddOptions = {
  rpcUrl?: string[]
  vault?: string
  deployment?: string
  keys?: string
  registry?: string
  indexer?: string
  nativeSymbol: string
}

export default function define(command: Command): void {
  command.description('Add, list and remove networks')
  command
    .command('add')
    .description('Check a vault on a chain, and save them under a name')
    .argument('<name>')
    .addOption(rpcUrlOption())
    .option('--vault <address>', "the vault's address")
    .option(
      '--deployment <file>',
      'a deployment file, which gives the vault, the tokens and the other contracts',
    )
    .option('--keys <dir>', "the folder of the vault's proving keys; SOTTO_KEYS overrides it")
    .option('--registry <address>', "the address registry's address")
    .option(
      '--indexer <url>',
      'a relayer to sync from, which is faster; what it says is checked against the chain',
    )
    .option('--native-symbol <symbol>', "the native coin's symbol", 'ETH')
    .action(action(add))
  command.command('list').description('List the saved networks').action(action(list))
  command
    .command('token')
    .description('Let a token be named by a symbol on this network')
    .argument('<symbol>')
    .argument('<address>')
    .action(action(nameToken))
  command
    .command('pin')
    .description('Refuse to deposit a token under any policy engine but this one')
    .argument('<token>', 'a symbol or an address')
    .argument('[engine]', "the engine's address, or `none` for no engine (default: the one that it has now)")
    .action(action(pinEngine))
  command
    .command('remove')
    .description('Forget a network; wallets and funds are untouched')
    .argument('<name>')
    .action(action(remove))
}

const toShown = (name: string, network: SavedNetwork): SavedNetwork & { name: string } => ({
  name,
  ...network,
  rpcUrls: network.rpcUrls.map(hideUrlSecrets),
  indexerUrl: network.indexerUrl && hideUrlSecrets(network.indexerUrl),
})

async function add(session: Session, name: string, options: AddOptions): Promise<void> {
  const networks = networksOf(session)
  networks.checkFree(name)
  const rpcUrls = parseRpcUrls(options.rpcUrl)
  const deployment =
    options.deployment === undefined
      ? undefined
      : readJson(options.deployment, deploymentSchema, 'a deployment file')
  const vault = options.vault === undefined ? deployment?.vault : parsePublicAddress(options.vault)
  if (!vault) throw errors.USAGE('Give --vault ADDRESS or --deployment FILE.')
  if (deployment && deployment.vault !== vault)
    throw errors.USAGE(`The deployment file's vault is ${deployment.vault}, not ${vault}.`)

  const network: SavedNetwork = {
    version: 1,
    chainId:
      deployment?.chainId ?? (await createPublicClient({ transport: transportTo(rpcUrls) }).getChainId()),
    vault,
    rpcUrls,
    indexerUrl: options.indexer && parseRpcUrl(options.indexer, "The indexer's URL"),
    nativeSymbol: parseSymbol(options.nativeSymbol),
    keys: options.keys && resolve(options.keys),
    tokens: deployment?.tokens ?? {},
    contracts: {
      ...deployment?.contracts,
      ...(options.registry && { AddressRegistry: parsePublicAddress(options.registry) }),
    },
  }
  await checkDeployment(contextOf(connect(name, network)))
  if (network.keys) await localArtifacts({ keys: network.keys }).describe('open-transfer')
  networks.add(name, network)
  session.print(toShown(name, network), `Added ${name}: chain ${network.chainId}, vault ${vault}.`)
}

function list(session: Session): void {
  const shelf = networksOf(session)
  const networks = shelf.names().map((name) => toShown(name, shelf.read(name)))
  const rows = networks.map(({ name, chainId, vault, rpcUrls, tokens }) => [
    name,
    chainId,
    vault,
    rpcUrls.join(' '),
    Object.keys(tokens).join(' '),
  ])
  const table = formatTable(['Network', 'Chain', 'Vault', 'RPC', 'Tokens'], rows)
  session.print({ networks }, rows.length > 0 ? table : `No networks yet. ${errors.NETWORK_NOT_FOUND.hint}`)
}

async function nameToken(session: Session, text: string, address: string): Promise<void> {
  const chain = openChain(session)
  const symbol = parseSymbol(text)
  const { token, decimals } = await getToken(contextOf(chain), { token: parsePublicAddress(address) })
  const networks = networksOf(session)
  const saved = networks.read(chain.network.name)
  const others = Object.entries(saved.tokens).filter(([name]) => name.toUpperCase() !== symbol.toUpperCase())
  networks.replace(chain.network.name, { ...saved, tokens: Object.fromEntries([...others, [symbol, token]]) })
  session.print(
    { symbol, token, decimals },
    `On ${chain.network.name}, ${symbol} now names ${token}, which has ${decimals} decimals.`,
  )
}

async function pinEngine(session: Session, tokenText: string, engineText?: string): Promise<void> {
  const chain = openChain(session)
  const { network, client } = chain
  const { token, symbol } = await resolveToken(chain, tokenText, { anyId: true })
  const [current] = await client.readContract({
    abi: vaultAbi,
    address: network.vault,
    functionName: 'policyOf',
    args: [token],
  })
  const engine =
    engineText === undefined ? current : engineText === 'none' ? zeroAddress : parsePublicAddress(engineText)
  const networks = networksOf(session)
  const saved = networks.read(network.name)
  networks.replace(network.name, { ...saved, pinnedEngines: { ...saved.pinnedEngines, [token]: engine } })
  const under = engine === zeroAddress ? 'while it has no policy engine' : `under the policy engine ${engine}`
  const now = engine === current ? '' : ' That is not so now.'
  session.print({ token, engine, current }, `On ${network.name}, ${symbol} is deposited only ${under}.${now}`)
}

function remove(session: Session, name: string): void {
  networksOf(session).remove(name)
  session.print({ name }, `Removed ${name}.`)
}
