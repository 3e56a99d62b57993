import { parsePublicAddress } from '@sotto/sdk'
import { timelockControllerAbi, vaultAbi } from '@sotto/sdk/abis'
import { cancelAdminCall, getGovernance, type ScheduledCall } from '@sotto/sdk/deploy'
import { assertDelay, sendCall, waitForCall } from '@sotto/sdk/internal'
import type { Command } from 'commander'
import { type Address, decodeFunctionData, encodeFunctionData, type Hex, zeroAddress } from 'viem'
import { openChain } from '../chain/openChain.js'
import { contextOf } from '../chain/openSotto.js'
import { errors } from '../errors.js'
import { action, dryRunOption } from '../program/action.js'
import { formatTable, formatTime } from '../program/output.js'
import type { Session } from '../program/session.js'
import { DRY_RUN } from '../spending/spendIntent.js'
import { type AdminFlags, adminOptions, callAsAdmin } from './admin/callAsAdmin.js'
import { formatDelay, parseDelay } from './deploy/delay.js'
import { confirmWork } from './policy/target.js'

const ADMIN = 0

export default function define(command: Command): void {
  command.description("Show the vault's roles, and act as its admin, through a timelock if it has one")
  command
    .command('show')
    .description("Show who holds each role, and the admin's calls that wait in the timelock")
    .action(action(show))
  adminOptions(command.command('offer'))
    .description("Offer the admin's role to another account, which must then accept it")
    .argument('<address>', 'the nominee, or `none` to withdraw an offer')
    .action(action(offer))
  command
    .command('accept')
    .description("As the nominee, take the admin's role")
    .addOption(dryRunOption())
    .action(action(accept))
  adminOptions(command.command('delay'))
    .description("Change the timelock's delay, which waits out the present one")
    .argument('<delay>', 'such as 2d or 12h', parseDelay)
    .action(action(changeDelay))
  command
    .command('cancel')
    .description('Drop a call that waits in the timelock')
    .argument('<id>', 'as `sotto admin show` lists it')
    .addOption(dryRunOption())
    .action(action(cancel))
}

function describeCall({ to, data }: ScheduledCall, known: (Address | undefined)[]): string {
  try {
    const { functionName, args = [] } = decodeFunctionData({
      abi: [...vaultAbi, ...timelockControllerAbi],
      data,
    })
    return `${functionName}(${args.join(', ')})${known.includes(to) ? '' : ` at ${to}`}`
  } catch {
    return `${data.slice(0, 10)}… at ${to}`
  }
}

async function show(session: Session): Promise<void> {
  const chain = openChain(session)
  const governance = await getGovernance(contextOf(chain), session.task)
  const { roles, timelock } = governance
  const holders = Object.entries(roles).map(([role, holder]) => [
    role,
    holder === zeroAddress ? 'none' : holder,
    role === 'admin' && timelock ? `a timelock of ${formatDelay(timelock.delay)}` : '',
  ])
  const calls = (timelock?.scheduled ?? []).map((call) => [
    call.id,
    formatTime(call.readyAt),
    describeCall(call, [chain.network.vault, timelock?.address]),
  ])
  const waiting = calls.length > 0 ? `\n\n${formatTable(['Scheduled', 'Ready (UTC)', 'Call'], calls)}` : ''
  session.print(governance, formatTable(undefined, holders) + waiting)
}

function offer(session: Session, text: string, flags: AdminFlags): Promise<void> {
  const nominee = text === 'none' ? zeroAddress : parsePublicAddress(text)
  const isWithdrawn = nominee === zeroAddress
  return callAsAdmin(session, openChain(session), flags, {
    data: encodeFunctionData({ abi: vaultAbi, functionName: 'offerRole', args: [ADMIN, nominee] }),
    preview: isWithdrawn
      ? "Withdraw the offer of the admin's role."
      : `Offer the admin's role to ${nominee}.`,
    done: isWithdrawn ? 'Withdrew the offer' : 'Offered the role',
  })
}

async function accept(session: Session): Promise<void> {
  const chain = openChain(session)
  const data = encodeFunctionData({ abi: vaultAbi, functionName: 'acceptRole', args: [ADMIN] })
  const txHash = await confirmWork(
    session,
    { chain, context: contextOf(chain) },
    "Take the admin's role.",
    async (context) => {
      const hash = await sendCall(context, { to: context.vault, data })
      return (await waitForCall(context, hash, session.task)).transactionHash
    },
  )
  session.print(txHash ? { txHash } : { dryRun: true }, txHash ? `Took the role in ${txHash}` : DRY_RUN)
}

async function changeDelay(session: Session, delay: number, flags: AdminFlags): Promise<void> {
  const chain = openChain(session)
  const { timelock } = await getGovernance(contextOf(chain), session.task)
  if (!timelock) throw errors.USAGE("This vault's admin is not a timelock.")
  assertDelay(delay)
  return callAsAdmin(session, chain, flags, {
    to: timelock.address,
    data: encodeFunctionData({
      abi: timelockControllerAbi,
      functionName: 'updateDelay',
      args: [BigInt(delay)],
    }),
    preview: `Change the timelock's delay to ${formatDelay(delay)}.`,
    done: 'Changed the delay',
  })
}

async function cancel(session: Session, id: Hex): Promise<void> {
  const chain = openChain(session)
  const result = await confirmWork(
    session,
    { chain, context: contextOf(chain) },
    `Cancel the call ${id}.`,
    (context) => cancelAdminCall(context, { id, ...session.task }),
  )
  session.print(result ?? { dryRun: true }, result ? `Cancelled it in ${result.txHash}` : DRY_RUN)
}
