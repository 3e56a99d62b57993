import { canSpend } from '@sotto/protocol'
import { keysSigner, reviewOperation, serializeOperation, signOperation } from '@sotto/sdk'
import type { Command } from 'commander'
import { errors } from '../errors.js'
import { writePrivateFile } from '../home/files.js'
import { openWallet } from '../home/wallets.js'
import { action, dryRunOption, integerBetween } from '../program/action.js'
import type { Session } from '../program/session.js'
import { describeReview, readOperationFile, showUnnamed } from '../spending/operationFile.js'

export default function define(command: Command): void {
  command
    .description('Offline signing, step 2: show what a prepared payment does, and sign it; needs no network')
    .argument('<file>', 'from `sotto prepare`')
    .option('--out <file>', 'where to write it (default: the same file)')
    .option('--decimals <n>', "the token's decimals, to show whole tokens", integerBetween(0, 255))
    .addOption(dryRunOption())
    .action(action(sign))
}

async function sign(
  session: Session,
  file: string,
  { out = file, decimals }: { out?: string; decimals?: number },
): Promise<void> {
  const saved = readOperationFile(file)
  if (saved.stage !== 'unsigned') throw errors.OPERATION_STAGE(`${file} is already ${saved.stage}.`)
  const { keys, name } = await openWallet(session)
  if (!canSpend(keys)) throw errors.WALLET_ACCESS(`Wallet ${name} is watch-only, so it cannot sign.`)
  const review = reviewOperation(keys, saved)
  if (!(await session.confirm(describeReview(`Sign with wallet ${name}:`, review, showUnnamed(decimals)))))
    return session.print({ dryRun: true, review }, 'Dry run: nothing was signed.')
  writePrivateFile(out, serializeOperation(await signOperation({ signer: keysSigner(keys) }, saved)))
  session.print({ file: out, review }, `Signed. Where it was prepared, run: sotto submit ${out}`)
}
