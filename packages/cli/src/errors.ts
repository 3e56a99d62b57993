import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  USAGE: { meaning: 'The command line is not valid.', hint: 'Add --help to see what the command takes.' },
  CONFIRMATION_REQUIRED: {
    meaning: 'The command needs a confirmation, and there is no terminal to ask on.',
    hint: 'Add --yes to go ahead, or --dry-run to see what it would do.',
  },
  CANCELLED: { meaning: 'You cancelled the command.', hint: 'Run it again when you are ready.' },
  INTERRUPTED: {
    meaning: 'The command was interrupted.',
    hint: 'If it was moving funds, `sotto pending`, `sotto history` and `sotto payroll list` show how far it got. Otherwise run it again.',
  },
  FILE_UNREADABLE: { meaning: 'A file could not be read.', hint: 'Check the path and its permissions.' },
  FILE_UNWRITABLE: {
    meaning: 'A file could not be written.',
    hint: 'Check the path, its permissions and the free space.',
  },
  FILE_MALFORMED: {
    meaning: 'A file is damaged, or is not of the kind that the command reads.',
    hint: 'Check that it is the right file, or restore it from a copy.',
  },
  FILE_VERSION: {
    meaning: 'A file was written by a newer version of Sotto.',
    hint: 'Upgrade Sotto to read it.',
  },
  NAME_INVALID: {
    meaning: 'The name cannot be used for a wallet, a network or a secret.',
    hint: 'Use up to 64 letters, digits, dots, dashes and underscores, starting with a letter or a digit.',
  },
  NAME_TAKEN: { meaning: 'Something with that name already exists.', hint: 'Choose another name.' },
  WALLET_NOT_FOUND: {
    meaning: 'There is no such wallet.',
    hint: 'Make one with `sotto wallet create NAME`, or see `sotto wallet list`.',
  },
  WALLET_NOT_CHOSEN: { meaning: 'There are several wallets.', hint: 'Choose one with --wallet NAME.' },
  WALLET_ACCESS: {
    meaning: 'The wallet lacks the key that the command needs.',
    hint: "Use a wallet with more access: `sotto wallet list` shows each one's.",
  },
  OPERATION_STAGE: {
    meaning: 'The saved operation is not at the stage that the command takes.',
    hint: 'The order is `sotto prepare`, `sotto sign`, `sotto submit`.',
  },
  OPERATION_NOT_SETTLED: {
    meaning: 'The operation expired, or another spent its notes first.',
    hint: 'Check `sotto history`, and prepare it again if it is still wanted.',
  },
  FUNDS_LEFT_BEHIND: {
    meaning: 'Some assets could not be moved to the new keys.',
    hint: 'Remove the cause, and run the same command again. A regulated token needs its issuer to allow the new address, and dust moves only without --relayer.',
  },
  NETWORK_NOT_FOUND: {
    meaning: 'There is no such network.',
    hint: 'Start a local one with `sotto devnet`, deploy a vault with `sotto deploy`, or use `sotto network add NAME --rpc-url URL --vault ADDRESS`.',
  },
  NETWORK_NOT_CHOSEN: { meaning: 'There are several networks.', hint: 'Choose one with --network NAME.' },
  SECRET_NOT_FOUND: {
    meaning: 'This home does not hold the key that the command needs.',
    hint: 'Set SOTTO_HOME to the home in which the key was made.',
  },
  PASSWORD_REQUIRED: {
    meaning: 'A password is needed, and there is no terminal to ask on.',
    hint: 'Set SOTTO_PASSWORD, or run the command in a terminal.',
  },
  PASSWORD_WRONG: {
    meaning: 'The password is wrong, or the keystore was altered.',
    hint: 'Check SOTTO_PASSWORD. If the password is lost, `sotto wallet restore` rebuilds a wallet from its words.',
  },
  ETH_KEY_REQUIRED: {
    meaning: 'The command needs a public account, and SOTTO_ETH_KEY is not set.',
    hint: 'Set SOTTO_ETH_KEY to the private key of an account that can pay gas.',
  },
  ETH_KEY_INVALID: {
    meaning: 'SOTTO_ETH_KEY is not a private key.',
    hint: 'It takes 64 hexadecimal digits, with or without 0x.',
  },
  DOCTOR_FAILED: {
    meaning: 'A check of `sotto doctor` failed.',
    hint: 'Each failed check gives its own cause.',
  },
  REGISTRY_UNKNOWN: {
    meaning: 'The network names no address registry.',
    hint: 'Add the network again, with --deployment FILE or --registry ADDRESS.',
  },
  DEMO_FAILED: {
    meaning: 'A step of the demo did not end as it should.',
    hint: 'Run `make build` and try again. If it fails again, that is a bug.',
  },
})
