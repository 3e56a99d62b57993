import type { Command } from 'commander'
import { action } from '../program/action.js'
import { addIntentArguments, type IntentOptions } from '../spending/intent.js'
import { type SendFlags, spendIntent, timeoutOption } from '../spending/spendIntent.js'

export default function define(command: Command): void {
  command
    .description('Move tokens out of the vault, to a public address')
    .requiredOption('--to <address>', 'a 0x address')
  addIntentArguments(command)
    .addOption(timeoutOption())
    .action(
      action((session, amount: string, token: string, options: IntentOptions & SendFlags) =>
        spendIntent(session, amount, token, { ...options, public: true }),
      ),
    )
}
