import { planAdminCall, sendAdminCall } from '@sotto/sdk/deploy'
import { type Command, Option } from 'commander'
import type { Address, Hex } from 'viem'
import type { OpenChain } from '../../chain/openChain.js'
import { contextOf } from '../../chain/openSotto.js'
import { dryRunOption } from '../../program/action.js'
import { formatTime } from '../../program/output.js'
import type { Session } from '../../program/session.js'
import { describe } from '../../spending/intent.js'
import { DRY_RUN } from '../../spending/spendIntent.js'
import { formatDelay } from '../deploy/delay.js'
import { confirmWork } from '../policy/target.js'

export type AdminFlags = { calldata?: boolean }

/** `done` begins "… in 0x…". `facts` go into a dry run's JSON. */
type Work = { to?: Address; data: Hex; preview: string; done: string; facts?: object }

export const adminOptions = (command: Command): Command =>
  command
    .addOption(
      new Option('--calldata', 'print the next transaction, for a multisig to send').conflicts('dryRun'),
    )
    .addOption(dryRunOption())

/** Shows one of the admin's calls, asks, and makes it. Behind a timelock, the same command schedules it and later runs it. */
export async function callAsAdmin(
  session: Session,
  chain: OpenChain,
  { calldata }: AdminFlags,
  { to, data, preview, done, facts }: Work,
): Promise<void> {
  const context = contextOf(chain)
  const next = await planAdminCall(context, { to, data })
  const review = {
    direct: preview,
    schedule: `${preview}\nThis only schedules it. Repeat the command after ${'delay' in next && formatDelay(next.delay)} to carry it out.`,
    execute: `${preview}\nIts delay in the timelock is over, so this carries it out.`,
  }[next.stage]
  if (calldata) {
    session.note(review)
    return session.print(
      next,
      describe('Send this transaction:', [
        ['To', next.to],
        ['Data', next.data],
      ]),
    )
  }
  const result = await confirmWork(session, { chain, context }, review, (signing) =>
    sendAdminCall(signing, { to, data, ...session.task }),
  )
  if (!result) return session.print({ dryRun: true, ...facts }, DRY_RUN)
  const { txHash, scheduled } = result
  session.print(
    result,
    scheduled
      ? `Scheduled in ${txHash}. Repeat this command after ${formatTime(scheduled.readyAt)} UTC to carry it out.`
      : `${done} in ${txHash}`,
  )
}
