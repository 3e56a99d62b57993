import { policyIdOf } from '@sotto/protocol/internal'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { assetNamer, showAmount, showNumber, tokenLabel } from '../chain/tokens.js'
import { action } from '../program/action.js'
import { formatTable } from '../program/output.js'
import type { Session } from '../program/session.js'

export default function define(command: Command): void {
  command.description("Show the wallet's private balances").action(action(showBalances))
}

async function showBalances(session: Session): Promise<void> {
  const chain = openChain(session)
  const { sotto, name } = await openSotto(session, chain)
  const held = await sotto.getBalances(session.task)
  const tokenOf = await assetNamer(chain, sotto, session.task)
  const balances = held.map((balance) => ({
    ...tokenOf(balance),
    ...balance,
    regulated: policyIdOf(balance.assetId) !== 0,
  }))
  const rows = balances.map((balance) => [
    tokenLabel(balance) + (balance.regulated ? ' (regulated)' : ''),
    ...[balance.available, balance.pending, balance.reserved].map((amount) => showNumber(amount, balance)),
    balance.standard === 'native' ? 'the native coin' : balance.token,
  ])
  const table = formatTable(['Token', 'Available', 'Pending', 'Reserved', 'Address'], rows)
  const frozen = balances.flatMap((balance) =>
    balance.frozen
      ? `${showAmount(balance.frozen, balance)} more cannot be spent. ${balance.refusal!.reason}`
      : [],
  )
  session.print(
    { balances },
    rows.length > 0
      ? [table.trimEnd(), ...frozen].join('\n')
      : `Wallet ${name} holds nothing on ${chain.network.name}.`,
  )
}
