import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { action } from '../program/action.js'
import { count } from '../program/output.js'

export default function define(command: Command): void {
  command.description("Bring the wallet to the chain's head; other commands do so by themselves").action(
    action(async (session) => {
      const { sotto } = await openSotto(session, openChain(session))
      const { blockNumber, tree } = await sotto.sync(session.task)
      session.print(
        { blockNumber, notesInVault: tree.size },
        `Synced to block ${blockNumber}. The vault has ${count(tree.size, 'note')}.`,
      )
    }),
  )
}
