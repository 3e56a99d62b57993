import type { Command } from 'commander'
import { action } from '../program/action.js'
import { addIntentArguments, addPrivateOptions } from '../spending/intent.js'
import { spendIntent, timeoutOption } from '../spending/spendIntent.js'

export default function define(command: Command): void {
  command
    .description('Pay someone privately')
    .requiredOption('--to <address>', 'a sotto1… address, or a 0x address that has registered one')
  addIntentArguments(addPrivateOptions(command)).addOption(timeoutOption()).action(action(spendIntent))
}
