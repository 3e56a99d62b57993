import type { Command } from 'commander'
import { addRelayerOptions } from '../chain/relayer.js'
import { action, dryRunOption, integerBetween } from '../program/action.js'
import { timeoutOption } from '../spending/spendIntent.js'
import { create, restore, watch } from './wallet/add.js'
import { changePassword, list, remove, showViewingKey, showWords } from './wallet/keep.js'
import { move } from './wallet/move.js'
import { exportState, importState } from './wallet/state.js'

export default function define(command: Command): void {
  command.description('Create, restore and look after wallets')
  const sub = (usage: string, description: string): Command => command.command(usage).description(description)
  const withBirthday = (child: Command): Command =>
    child.option(
      '--birthday <block>',
      'sync from this block; anything received before it stays unseen',
      integerBetween(0, Number.MAX_SAFE_INTEGER),
    )

  sub('create <name>', 'Make a wallet, and show its recovery words')
    .option('--from-signature', "derive it from SOTTO_ETH_KEY's signature instead, for this network's vault")
    .action(action(create))
  withBirthday(sub('restore <name>', 'Rebuild a wallet from its words, read from standard input')).action(
    action(restore),
  )
  withBirthday(
    sub('watch <name>', 'Make a watch-only wallet from a viewing key, read from standard input'),
  ).action(action(watch))
  sub('list', 'List the wallets').action(action(list))
  sub('viewing-key', 'Show a key that sees the whole wallet, and cannot spend')
    .option('--incoming', 'one that sees only what is received')
    .action(action(showViewingKey))
  sub('words', 'Show the recovery words again').action(action(showWords))
  sub('password', 'Change the password; without a terminal, to SOTTO_NEW_PASSWORD').action(
    action(changePassword),
  )
  sub(
    'export <file>',
    'Write the synced state and journal, encrypted, to spare another machine the sync',
  ).action(action(exportState))
  sub('import <file>', 'Read state that the same wallet exported').action(action(importState))
  addRelayerOptions(sub('move <name>', 'Move everything to fresh keys, in a new wallet of this name'))
    .addOption(dryRunOption())
    .addOption(timeoutOption())
    .action(action(move))
  sub('remove <name>', "Delete a wallet's keys from this machine").action(action(remove))
}
