import { addressAt, freshIndex } from '@sotto/protocol/internal'
import { type Command, Option } from 'commander'
import { openWallet } from '../home/wallets.js'
import { action, integerBetween } from '../program/action.js'

export default function define(command: Command): void {
  command
    .description('Show the address at which this wallet is paid')
    .option('--new', 'make a fresh address, which nobody can link to the others')
    .addOption(
      new Option('--index <n>', 'show the address with this index, which `sotto watch` reports')
        .argParser(integerBetween(0, 2 ** 48 - 1))
        .conflicts('new'),
    )
    .action(
      action(async (session, options: { new?: boolean; index?: number }) => {
        const { keys } = await openWallet(session)
        // A counter would start again in a restored wallet, and hand one address to two payers.
        const addressIndex = options.new ? freshIndex() : (options.index ?? 0)
        const address = addressAt(keys, addressIndex)
        session.print({ address, addressIndex }, address)
      }),
    )
}
