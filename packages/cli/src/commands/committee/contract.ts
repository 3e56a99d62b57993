import { parsePublicAddress } from '@sotto/sdk'
import {
  activateKey,
  deployCommittee,
  getCommittee,
  handOverPolicy,
  parseGroup,
  runScheduledCall,
} from '@sotto/sdk/committee'
import type { Command } from 'commander'
import type { Address, Hex } from 'viem'
import { openChain } from '../../chain/openChain.js'
import { action, dryRunOption } from '../../program/action.js'
import { formatTable } from '../../program/output.js'
import type { Session } from '../../program/session.js'
import { describeCall, describeGroup } from './describe.js'
import { readFile, spoken } from './files.js'
import { committeeOption, confirmThen, findPolicy, parseCalldata, showDate } from './options.js'

type OnChain = { committee: Address }

export function defineContract(command: Command): void {
  command
    .command('deploy <group>')
    .description("Deploy the committee's contract from a ceremony's group file")
    .addOption(dryRunOption())
    .action(action(deploy))

  command
    .command('status')
    .description("Show the contract's key, epoch, members and policies")
    .addOption(committeeOption())
    .action(action(showStatus))

  command
    .command('hand-over')
    .description("As a token's issuer, offer its policy to the committee")
    .requiredOption('--token <token>', 'a symbol or an address')
    .option(
      '--keep-ownership',
      "give only the list and the auditor key, which the issuer's key can take back",
    )
    .addOption(committeeOption())
    .addOption(dryRunOption())
    .action(action(handOver))

  command
    .command('activate')
    .description("Start the pending key's epoch, once its 24 hours are over")
    .addOption(committeeOption())
    .addOption(dryRunOption())
    .action(action(activate))

  command
    .command('run-call')
    .description('Send a scheduled call, once its 24 hours are over')
    .argument('<target>', 'the contract', (text) => parsePublicAddress(text))
    .argument('<data>', 'the calldata', parseCalldata)
    .addOption(committeeOption())
    .addOption(dryRunOption())
    .action(action(runCall))
}

function deploy(session: Session, path: string): Promise<void> {
  const group = readFile(path, parseGroup)
  const chain = openChain(session)
  return confirmThen(
    session,
    `Deploy on ${chain.network.name} ${describeGroup(group)}`,
    (client) => deployCommittee(client, { group }),
    ({ committee }) => `Deployed. Give later commands --committee, or set SOTTO_COMMITTEE=${committee}`,
  )
}

async function showStatus(session: Session, { committee }: OnChain): Promise<void> {
  const state = await getCommittee(openChain(session).client, { committee })
  const { epoch, threshold, members, fingerprint, engines, pending } = state
  const rows = [
    ['Epoch', epoch],
    ['Group', spoken(fingerprint)],
    ['Threshold', `${threshold} of ${members.length}`],
    ['Policies', engines.join(', ') || 'none'],
    [
      'Pending key',
      pending ? `of group ${spoken(pending.fingerprint)}, from ${showDate(pending.readyAt)}` : 'none',
    ],
  ]
  const calls = state.scheduledCalls.map(
    ({ target, data, readyAt }) =>
      `From ${showDate(readyAt)}, anyone can call ${target} with ${describeCall(data)}`,
  )
  session.print(state, [formatTable(undefined, rows), ...calls].join('\n'))
}

async function handOver(
  session: Session,
  options: OnChain & { token: string; keepOwnership?: boolean },
): Promise<void> {
  const { committee, keepOwnership } = options
  const chain = openChain(session)
  const { engine, token, symbol } = await findPolicy(session, options.token)
  const { fingerprint, threshold, members } = await getCommittee(chain.client, options)
  const what = keepOwnership ? 'the list and the auditor key' : 'the whole policy'
  return confirmThen(
    session,
    `Hand ${what} of ${symbol} to ${committee}: any ${threshold} of the ${members.length} in group ${spoken(fingerprint)}.`,
    async (client) => ({
      ...(await handOverPolicy(client, { engine, committee, keepOwnership })),
    }),
    () => `Offered. The members complete it with: sotto committee propose adopt --token ${token}`,
  )
}

function activate(session: Session, options: OnChain): Promise<void> {
  return confirmThen(
    session,
    'Start a new epoch. Transfers that are proved and not yet mined will have to be proved again.',
    (client) => activateKey(client, options),
    ({ txHash, lagging }) =>
      [
        `The new epoch began in ${txHash}`,
        ...lagging.map((engine) => `Warning: the policy ${engine} did not take the key.`),
      ].join('\n'),
  )
}

function runCall(session: Session, target: Address, data: Hex, { committee }: OnChain): Promise<void> {
  return confirmThen(
    session,
    `Send the scheduled call to ${target}.`,
    (client) => runScheduledCall(client, { committee, target, data }),
    ({ txHash }) => `Sent in ${txHash}`,
  )
}
