import { estimateNotesReady, keepNotesReady } from '@sotto/sdk'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addRelayerOptions } from '../chain/relayer.js'
import { idOption, resolveToken, showAmount, tokenLabel } from '../chain/tokens.js'
import { action, dryRunOption, integerBetween } from '../program/action.js'
import { count } from '../program/output.js'
import type { Session } from '../program/session.js'
import { approveAndRun } from '../spending/approve.js'
import { type SendFlags, timeoutOption } from '../spending/spendIntent.js'

type Options = SendFlags & { id?: bigint; notes: number }

export default function define(command: Command): void {
  addRelayerOptions(command)
    .description("Keep a token's balance in several notes, so that as many payments can start at once")
    .argument('<token>', 'a symbol or an address')
    .requiredOption('--notes <count>', 'how many to keep ready, from 1 to 256', integerBetween(1, 256))
    .addOption(idOption())
    .addOption(dryRunOption())
    .addOption(timeoutOption())
    .action(action(split))
}

async function split(session: Session, tokenText: string, options: Options): Promise<void> {
  const chain = openChain(session)
  const { sotto, name } = await openSotto(session, chain, options)
  const resolved = await resolveToken(chain, tokenText, { id: options.id, sotto, ...session.task })
  const { token, id } = resolved
  const asked = { token, id, count: options.notes, timeout: options.timeout, ...session.task }
  const { transactions, fees, notes: ready } = await estimateNotesReady(sotto, asked)
  const cost = `${count(transactions, 'transaction')}${fees > 0n ? `, with fees of about ${showAmount(fees, resolved)}` : ''}`
  const preview = `Keep ${count(options.notes, 'note')} of ${tokenLabel(resolved)} ready in wallet ${name}. It will have ${ready}, after ${cost}.`
  const json = { txHashes: [], notes: ready, transactions, fees }
  const kept = await approveAndRun(session, sotto, { preview, json }, (context) =>
    keepNotesReady(context, asked),
  )
  if (!kept) return
  const { txHashes, notes } = kept
  const sent =
    txHashes.length > 0 ? `Split in ${count(txHashes.length, 'transaction')}.` : 'Nothing to split.'
  session.print(
    kept,
    [`${sent} Wallet ${name} has ${count(notes, 'note')} available.`, ...txHashes].join('\n'),
  )
}
