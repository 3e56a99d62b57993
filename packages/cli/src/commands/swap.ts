import type { SottoContext } from '@sotto/sdk'
import {
  affirmSwap,
  cancelSwap,
  getSwapStatus,
  type Swap,
  serializeSwap,
  settleSwap,
  swapToLink,
} from '@sotto/sdk/settlement'
import type { Command } from 'commander'
import { type OpenChain, openChain } from '../chain/openChain.js'
import { openSotto, senderOf } from '../chain/openSotto.js'
import { addSendingCommand, type RelayerFlags } from '../chain/relayer.js'
import { errors } from '../errors.js'
import { writePrivateFile } from '../home/files.js'
import { action } from '../program/action.js'
import type { Session } from '../program/session.js'
import { approveAndRun } from '../spending/approve.js'
import { definePropose } from './swap/propose.js'
import { describeSwap, readSwap } from './swap/swapFile.js'

const SWAP = ['<swap>', 'its file or its link'] as const

/** Shows the swap and asks, and then does `work`. */
async function approved<Outcome>(
  session: Session,
  chain: OpenChain,
  context: SottoContext,
  { swap, question }: { swap: Swap; question: string },
  work: (context: SottoContext) => Promise<Outcome>,
): Promise<Outcome | undefined> {
  const json = await getSwapStatus(context, { swap, ...session.task })
  return approveAndRun(
    session,
    context,
    { preview: `${await describeSwap(chain, swap, json)}\n${question}`, json },
    work,
  )
}

async function status(session: Session, source: string): Promise<void> {
  const [chain, swap] = [openChain(session), readSwap(source)]
  const found = await getSwapStatus((await openSotto(session, chain)).sotto, { swap, ...session.task })
  session.print(found, await describeSwap(chain, swap, found))
}

async function affirm(
  session: Session,
  source: string,
  options: RelayerFlags & { out?: string },
): Promise<void> {
  const [chain, swap, file] = [openChain(session), readSwap(source), options.out ?? source]
  if (file.includes('#swap=')) throw errors.USAGE('To affirm a link, give --out FILE for the result.')
  const { sotto } = await openSotto(session, chain, options)
  const question = 'Affirm it. Your legs are paid only if all the others are.'
  const affirmed = await approved(session, chain, sotto, { swap, question }, (context) =>
    affirmSwap(context, { swap, payFee: options.relayer !== undefined, ...session.task }),
  )
  if (!affirmed) return
  writePrivateFile(file, serializeSwap(affirmed))
  const after = await getSwapStatus(sotto, { swap: affirmed })
  const hasSigned = !affirmed.parts.includes(null)
  const next =
    after.state === 'ready'
      ? `Everyone has affirmed. Run: sotto swap settle ${file}`
      : `Pass ${file} to the next payer.${hasSigned ? '' : ' Affirm it once more when it comes back, to sign.'}`
  session.print({ ...after, file, link: swapToLink(affirmed) }, next)
}

async function settle(session: Session, source: string, options: RelayerFlags): Promise<void> {
  const [chain, swap] = [openChain(session), readSwap(source)]
  const settled = await approved(
    session,
    chain,
    senderOf(session, chain, options),
    { swap, question: 'Submit it.' },
    (context) => settleSwap(context, { swap, ...session.task }),
  )
  if (settled) session.print({ txHash: settled.txHash }, `Settled in ${settled.txHash}`)
}

async function cancel(session: Session, source: string, options: RelayerFlags): Promise<void> {
  const [chain, swap] = [openChain(session), readSwap(source)]
  const { sotto } = await openSotto(session, chain, options)
  const question = 'Cancel it. If you have signed, that takes a transaction.'
  const cancelled = await approved(session, chain, sotto, { swap, question }, (context) =>
    cancelSwap(context, { swap, ...session.task }),
  )
  if (!cancelled) return
  const { txHash = null } = cancelled
  session.print({ txHash }, `Cancelled${txHash ? ` in ${txHash}` : ''}. Your notes are available again.`)
}

export default function define(command: Command): void {
  command.description('Exchange assets privately, all at once or not at all')
  definePropose(command.command('propose'))
  command
    .command('status')
    .description("Show a swap's legs, and who has yet to affirm")
    .argument(...SWAP)
    .action(action(status))
  const step = (name: string, description: string): Command =>
    addSendingCommand(command, name, description).argument(...SWAP)
  step('affirm', 'Review your legs, and add your part. With --relayer, you pay its fee for the whole swap')
    .option('--out <file>', 'where to write the result (default: the same file)')
    .action(action(affirm))
  step('settle', 'Submit a swap that everyone has affirmed').action(action(settle))
  step('cancel', 'Reject a swap, or withdraw from it').alias('reject').action(action(cancel))
}
