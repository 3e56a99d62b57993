import { parsePublicAddress } from '@sotto/sdk'
import {
  formatAuditorKey,
  parseAuditorKey,
  rotateAuditor,
  setGracePeriod,
  setListUpdater,
} from '@sotto/sdk/compliance'
import type { Command } from 'commander'
import { action, dryRunOption, integerBetween } from '../../program/action.js'
import { count } from '../../program/output.js'
import type { Session } from '../../program/session.js'
import { DRY_RUN } from '../../spending/spendIntent.js'
import { confirmWork, openTarget, type TokenOption, tokenCommand } from './target.js'

const MAX_GRACE_SECONDS = 86_400

export function defineSettings(parent: Command): void {
  tokenCommand(
    parent,
    'rotate-auditor <key>',
    'Open a new epoch, under the public key from `sotto audit keygen`',
  )
    .addOption(dryRunOption())
    .action(action(rotate))
  tokenCommand(parent, 'grace', 'Set how long a replaced list still holds')
    .argument('<seconds>', 'up to a day', integerBetween(0, MAX_GRACE_SECONDS))
    .action(action(setGrace))
  tokenCommand(parent, 'updater <account>', 'Hand the list, and nothing else, to another account').action(
    action(setUpdater),
  )
}

async function rotate(session: Session, key: string, flags: TokenOption): Promise<void> {
  const auditorKey = parseAuditorKey(key)
  const target = await openTarget(session, flags)
  const { token, parameters } = target
  const preview = `Encrypt every later transfer of ${token.symbol} to this key alone. Keep the old key: only it reads the past.\n  ${formatAuditorKey(auditorKey)}`
  const rotated = await confirmWork(session, target, preview, (context) =>
    rotateAuditor(context, { ...parameters, auditorKey }),
  )
  if (!rotated) return session.print({ dryRun: true }, DRY_RUN)
  session.print(rotated, `Opened epoch ${rotated.epoch} of ${token.symbol} in ${rotated.txHash}`)
}

async function setGrace(session: Session, seconds: number, flags: TokenOption): Promise<void> {
  const { context, token, parameters } = await openTarget(session, flags)
  const { txHash } = await setGracePeriod(context, { ...parameters, seconds })
  session.print(
    { txHash },
    `Set the grace period of ${token.symbol} to ${count(seconds, 'second')} in ${txHash}`,
  )
}

async function setUpdater(session: Session, account: string, flags: TokenOption): Promise<void> {
  const updater = parsePublicAddress(account)
  const { context, token, parameters } = await openTarget(session, flags)
  const { txHash } = await setListUpdater(context, { ...parameters, updater })
  session.print({ txHash }, `Handed the list of ${token.symbol} to ${updater} in ${txHash}`)
}
