import { resolve } from 'node:path'
import { getToken, parsePublicAddress } from '@sotto/sdk'
import {
  type DeploymentPlan,
  type DeployVaultParameters,
  deployVault,
  planDeployment,
} from '@sotto/sdk/deploy'
import { assertAccepted, isLocalChain } from '@sotto/sdk/internal'
import type { Command } from 'commander'
import { type Address, createPublicClient, zeroAddress } from 'viem'
import { openAccount } from '../chain/openAccount.js'
import { connect, type OpenChain, parseRpcUrls, rpcUrlOption, transportTo } from '../chain/openChain.js'
import { contextOf } from '../chain/openSotto.js'
import { errors } from '../errors.js'
import { networksOf, parseSymbol, type SavedNetwork } from '../home/networks.js'
import { openStore } from '../home/stores.js'
import { action, dryRunOption } from '../program/action.js'
import { askToProceed, canAsk } from '../program/prompts.js'
import type { Session } from '../program/session.js'
import { formatDelay, parseDelay } from './deploy/delay.js'
import { describePlan } from './deploy/describePlan.js'
import { checkOutputs, writeOutputs } from './deploy/outputs.js'

type Flags = Partial<
  Record<'admin' | 'maintainer' | 'council' | 'treasury' | 'keys' | 'out' | 'explorer', string>
> & {
  rpcUrl?: string[]
  token?: string[]
  timelock?: number | false
  nativeSymbol: string
}

const OFFERED_DELAY = 2 * 86_400

export default function define(command: Command): void {
  command
    .description(
      'Deploy a vault, and save it as a network; the same command carries on after an interruption',
    )
    .argument('<name>', "the network's name")
    .addOption(rpcUrlOption())
    .option('--keys <dir>', 'fresh or ceremony keys; a local chain needs none (default: SOTTO_KEYS)')
    .option('--admin <address>', 'binds tokens to policies; off a local chain, all four roles must be named')
    .option('--maintainer <address>', 'changes verifiers after 14 days; `none` fixes them for good')
    .option('--council <address>', 'pauses the vault')
    .option('--treasury <address>', 'sets and collects fees')
    .option(
      '--timelock <delay>',
      "make each of the admin's calls wait this long, such as 2d or 12h",
      parseDelay,
    )
    .option('--no-timelock', 'do not offer a timelock')
    .option(
      '--token <[symbol=]address>',
      'a token to name on the network; repeatable',
      (token, tokens: string[] = []) => [...tokens, token],
    )
    .option('--native-symbol <symbol>', "the native coin's symbol", 'ETH')
    .option('--out <file>', 'write a deployment file, for `sotto network add` on other machines')
    .option(
      '--explorer <dir>',
      "where to write a block explorer's files (default, off a local chain: explorer/NAME in the home)",
    )
    .addOption(dryRunOption())
    .addHelpText('after', '\nThe account of SOTTO_ETH_KEY pays.')
    .action(action(deploy))
}

async function readTokens(chain: OpenChain, given: string[]): Promise<Record<string, Address>> {
  const tokens: [string, Address][] = []
  for (const text of given) {
    const [, name, address] = /^(?:(.*)=)?(.*)$/s.exec(text)!
    const found = await getToken(contextOf(chain), { token: parsePublicAddress(address!) })
    const symbol = parseSymbol(name ?? found.symbol)
    if (
      [chain.network.nativeSymbol, ...tokens.map(([other]) => other)].some((other) => isSame(other, symbol))
    )
      throw errors.USAGE(
        `Two tokens would be named ${symbol}. Name this one as in --token OTHER=${found.token}.`,
      )
    tokens.push([symbol, found.token])
  }
  return Object.fromEntries(tokens)
}

const isSame = (a: string, b: string): boolean => a.toUpperCase() === b.toUpperCase()

const addressOf = ({ steps }: DeploymentPlan, step: string): Address | undefined =>
  steps.find(({ name }) => name === step)?.address

/** A run that was killed just after it saved the network finds its own vault there. Any other must not be replaced. */
function savedBefore(session: Session, name: string, plan: DeploymentPlan): SavedNetwork | undefined {
  const networks = networksOf(session)
  if (!networks.has(name)) return undefined
  const saved = networks.read(name)
  if (saved.chainId === plan.chainId && saved.vault === addressOf(plan, 'Vault')) return saved
  const hint = `Choose another name, or run \`sotto network remove ${name}\` first.`
  throw errors.NAME_TAKEN(`There is already a network named ${name}, with another vault.`, {}, { hint })
}

async function chooseDelay(
  session: Session,
  chain: OpenChain,
  { timelock }: Flags,
): Promise<number | undefined> {
  if (timelock !== undefined) return timelock || undefined
  if (isLocalChain(chain.network.chainId) || session.flags.yes || !canAsk()) return undefined
  const delay = formatDelay(OFFERED_DELAY)
  if (
    !(await askToProceed(
      `Put a timelock of ${delay} in front of the admin, so that holders see its changes coming?`,
    ))
  )
    return undefined
  session.note(`That is --timelock '${delay}'. Give it, or the same answer, if you have to run this again.`)
  return OFFERED_DELAY
}

async function deploy(session: Session, name: string, flags: Flags): Promise<void> {
  const rpcUrls = parseRpcUrls(flags.rpcUrl)
  const keys = flags.keys ?? process.env.SOTTO_KEYS
  const { admin, council, treasury } = flags
  const roles = {
    admin,
    council,
    treasury,
    maintainer: flags.maintainer === 'none' ? zeroAddress : flags.maintainer,
  }
  const blank: SavedNetwork = {
    version: 1,
    chainId: await createPublicClient({ transport: transportTo(rpcUrls) }).getChainId(),
    vault: zeroAddress,
    rpcUrls,
    nativeSymbol: parseSymbol(flags.nativeSymbol),
    tokens: {},
    contracts: {},
    keys: keys ? resolve(keys) : undefined,
  }
  const chain = connect(name, blank)
  const client = openAccount(chain)
  const tokens = await readTokens(chain, flags.token ?? [])
  const parameters: DeployVaultParameters = {
    name,
    keys,
    roles: roles as DeployVaultParameters['roles'],
    timelock: await chooseDelay(session, chain, flags),
    store: openStore(session, 'deployments'),
    maxNetworkFee: contextOf(chain).maxNetworkFee,
    accept: session.flags.accept,
    ...session.task,
  }

  const plan = await planDeployment(client, parameters)
  savedBefore(session, name, plan)
  const outputs = checkOutputs(session, name, flags, {
    chainId: plan.chainId,
    vault: addressOf(plan, 'Vault'),
  })
  if (!session.flags.dryRun) assertAccepted(plan.warnings, parameters)
  const isNeeded = plan.gas > 0n || session.flags.dryRun
  if (isNeeded && !(await session.confirm(describePlan(plan, chain.network, tokens))))
    return session.print({ dryRun: true, ...plan }, 'Dry run: nothing was sent.')

  const result = await deployVault(client, parameters).catch((error: unknown) => {
    session.note('The deployment has stopped. The same command carries it on, and deploys nothing twice.')
    throw error
  })
  const { chainId, vault, deployBlock, contracts } = result
  const before = savedBefore(session, name, plan)
  const network = {
    ...before,
    ...blank,
    vault,
    tokens: { ...before?.tokens, ...tokens },
    contracts: { ...before?.contracts, ...contracts },
  }
  networksOf(session)[before ? 'replace' : 'add'](name, network)
  await writeOutputs(outputs, { ...result, tokens: network.tokens })
  const { timelock, warnings } = plan
  session.print(
    {
      name,
      chainId,
      vault,
      deployBlock,
      contracts,
      tokens: network.tokens,
      roles: plan.roles,
      timelock,
      warnings,
      ...outputs,
    },
    [
      plan.gas > 0n
        ? `Deployed the vault ${vault} on chain ${chainId}, and saved it as the network ${name}.`
        : `An earlier run deployed the vault ${vault} on chain ${chainId}, so nothing was sent. It is saved as the network ${name}.`,
      ...(outputs.out ? [`Its deployment file is ${outputs.out}.`] : []),
      ...(outputs.explorer ? [`A block explorer's files are in ${outputs.explorer}.`] : []),
      ...(keys
        ? [`Back up and publish ${network.keys}: nobody can spend from this vault without those keys.`]
        : []),
    ].join('\n'),
  )
}
