import { mergeNotes } from '@sotto/sdk'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addRelayerOptions } from '../chain/relayer.js'
import { idOption, resolveToken, tokenLabel } from '../chain/tokens.js'
import { action, dryRunOption } from '../program/action.js'
import { count } from '../program/output.js'
import type { Session } from '../program/session.js'
import { approveAndRun } from '../spending/approve.js'
import { type SendFlags, timeoutOption } from '../spending/spendIntent.js'

export default function define(command: Command): void {
  addRelayerOptions(command)
    .description("Merge a token's notes now, so that later payments are quick")
    .argument('<token>', 'a symbol or an address')
    .addOption(idOption())
    .addOption(dryRunOption())
    .addOption(timeoutOption())
    .action(action(merge))
}

async function merge(
  session: Session,
  tokenText: string,
  options: SendFlags & { id?: bigint },
): Promise<void> {
  const chain = openChain(session)
  const { sotto, name } = await openSotto(session, chain, options)
  const resolved = await resolveToken(chain, tokenText, { id: options.id, sotto, ...session.task })
  const { token, id } = resolved
  const { length } = (await sotto.getNotes(session.task)).notes.filter(
    ({ asset }) => asset.token === token && asset.id === id,
  )
  const notes = `${count(length, 'note')} of ${tokenLabel(resolved)}`
  if (length < 2)
    return session.print({ notes: length, txHashes: [] }, `Nothing to merge: wallet ${name} has ${notes}.`)
  const preview = `Merge ${notes} in wallet ${name}, up to 16 in an operation.`
  const merged = await approveAndRun(
    session,
    sotto,
    { preview, json: { notes: length, txHashes: [] } },
    (context) => mergeNotes(context, { token, id, timeout: options.timeout, ...session.task }),
  )
  if (!merged) return
  const { txHashes } = merged
  session.print(
    { notes: length, txHashes },
    [`Merged in ${count(txHashes.length, 'transaction')}.`, ...txHashes].join('\n'),
  )
}
