import type { SottoContext, UnsignedOperation } from '@sotto/sdk'
import { planSpend, prepareOperation, rehearse, serializeOperation } from '@sotto/sdk'
import type { Command } from 'commander'
import { errors } from '../errors.js'
import { writePrivateFile } from '../home/files.js'
import { action, integerBetween } from '../program/action.js'
import { formatTime } from '../program/output.js'
import type { Session } from '../program/session.js'
import {
  addIntentArguments,
  addPrivateOptions,
  describeIntent,
  type IntentOptions,
  inWholeTokens,
  readIntent,
  toEstimate,
} from '../spending/intent.js'
import { DRY_RUN } from '../spending/spendIntent.js'

type Options = IntentOptions & { out: string; validFor: number }

export default function define(command: Command): void {
  command
    .description('Offline signing, step 1: write an unsigned payment; a watch-only wallet can')
    .requiredOption('--to <address>', 'a sotto1… address, or a 0x address')
    .requiredOption('--out <file>', 'where to write it')
    .option('--public', 'withdraw to the 0x address, instead of paying it privately')
    .option('--valid-for <minutes>', 'its notes stay reserved this long', integerBetween(1, 30 * 24 * 60), 60)
  addIntentArguments(addPrivateOptions(command)).action(action(prepare))
}

async function prepare(session: Session, amount: string, token: string, options: Options): Promise<void> {
  if (options.public && (options.memo || options.document || options.showSender))
    throw errors.USAGE('A withdrawal carries no memo, document or sender.')
  const intent = await readIntent(session, amount, token, options)
  const { sotto } = intent
  const parameters = { ...intent.parameters, validFor: 60 * options.validFor }
  const reserve = (context: SottoContext): Promise<UnsignedOperation> =>
    prepareOperation(context, parameters).catch((error) => Promise.reject(inWholeTokens(error, intent.token)))
  const plan = await planSpend(sotto, parameters).catch((error) =>
    Promise.reject(inWholeTokens(error, intent.token)),
  )
  if (session.flags.dryRun) await rehearse(sotto, reserve)
  session.note(describeIntent(intent, plan))
  if (session.flags.dryRun)
    return session.print({ dryRun: true, ...toEstimate(plan), warnings: plan.warnings }, DRY_RUN)

  const unsigned = await reserve(sotto)
  const { id, asset } = unsigned.drafts[0]!
  try {
    writePrivateFile(options.out, serializeOperation(unsigned))
  } catch (error) {
    await sotto.releaseOperation({ id })
    throw error
  }
  const { deadline } = unsigned.operation
  session.print(
    { id, file: options.out, assetId: asset.assetId, deadline },
    `Wrote ${options.out}, valid until ${formatTime(deadline)} UTC. ${intent.token.symbol} is asset ${asset.assetId}.\n` +
      `Where the spending key is, run: sotto sign ${options.out} --decimals ${intent.token.decimals}`,
  )
}
