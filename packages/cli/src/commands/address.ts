import { randomInt } from 'node:crypto'
import { addressAt } from '@sotto/protocol'
import type { Command } from 'commander'
import { openWallet } from '../home/wallets.js'
import { action } from '../program/action.js'

export default function define(command: Command): void {
  command
    .description('Show the address at which this wallet is paid')
    .option('--new', 'make a fresh address, which nobody can link to the others')
    .action(
      action(async (session, options: { new?: boolean }) => {
        const { keys } = await openWallet(session)
        // A counter would start again in a restored wallet, and hand one address to two payers.
        const address = addressAt(keys, options.new ? randomInt(1, 2 ** 32) : 0)
        session.print({ address }, address)
      }),
    )
}
