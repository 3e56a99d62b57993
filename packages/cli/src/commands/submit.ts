import { canView } from '@sotto/protocol'
import { reviewOperation, SottoError } from '@sotto/sdk'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addRelayerOptions } from '../chain/relayer.js'
import { assetNamer, showAmount } from '../chain/tokens.js'
import { errors } from '../errors.js'
import { action, dryRunOption } from '../program/action.js'
import type { Session } from '../program/session.js'
import { describeReview, readOperationFile, type ShowAsset, showUnnamed } from '../spending/operationFile.js'
import { DRY_RUN, type SendFlags, timeoutOption } from '../spending/spendIntent.js'

export default function define(command: Command): void {
  addRelayerOptions(command)
    .description('Offline signing, step 3: prove a signed payment, send it and wait')
    .argument('<file>', 'from `sotto sign`')
    .addOption(dryRunOption())
    .addOption(timeoutOption())
    .action(action(submit))
}

async function submit(session: Session, file: string, options: SendFlags): Promise<void> {
  const signed = readOperationFile(file)
  if (signed.stage !== 'signed')
    throw errors.OPERATION_STAGE(`${file} is ${signed.stage}, and this step takes a signed operation.`)
  const chain = openChain(session)
  const { sotto, wallet } = await openSotto(session, chain, options)
  if (!canView(wallet.keys))
    throw errors.WALLET_ACCESS(`Wallet ${wallet.name} has only an incoming key, so it cannot prove.`)
  const review = reviewOperation(wallet.keys, signed)
  const own = (await sotto.getOperations(session.task)).find(({ id }) => id === signed.drafts[0]!.id)
  if (own?.status === 'settled')
    return session.print(
      { txHash: own.txHash, resumed: true },
      `This payment has already settled, in ${own.txHash}`,
    )

  const [assets, tokenOf] = [
    await sotto.getAssets(session.task),
    await assetNamer(chain, sotto, session.task),
  ]
  const show: ShowAsset = (amount, assetId) => {
    const asset = assets.find((known) => known.assetId === assetId)
    return asset ? showAmount(amount, tokenOf(asset)) : showUnnamed(undefined)(amount, assetId)
  }
  const goAhead = await session.confirm(describeReview(`Submit on ${chain.network.name}:`, review, show))
  const proved = await sotto.proveOperation(signed, session.task)
  if (!goAhead) return session.print({ dryRun: true, ...(await sotto.simulateOperation(proved)) }, DRY_RUN)

  const { id, txHash } = await sotto.submitOperation(proved, session.task)
  if (id === undefined)
    return session.print(
      { txHash, status: 'pending' },
      `Sent${txHash ? ` in ${txHash}` : ''}. Another home prepared it, so see \`sotto history\` for its outcome.`,
    )
  const outcome = await sotto.waitForOperation({ id, timeout: options.timeout, ...session.task })
  if (outcome.status === 'failed') throw new SottoError(outcome.error)
  if (outcome.status !== 'settled')
    throw errors.OPERATION_NOT_SETTLED(`The operation ended as ${outcome.status}.`)
  session.print(outcome, `Settled in ${outcome.txHash}`)
}
