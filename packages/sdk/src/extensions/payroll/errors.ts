import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  PAYROLL_HAS_PUBLIC_ROWS: {
    meaning: 'Some rows pay 0x addresses that are not registered, which the chain would show.',
    hint: 'Have those payees run `sotto register`, or accept that they are public, as with --allow-public. Nobody was paid.',
  },
  PAYROLL_OVERLAPS: {
    meaning: 'An unfinished run, or an earlier version of the file, has paid some of the same rows.',
    hint: 'Remove these rows, or finish the first file. To pay them again on purpose, give this run a new name, as with --run NAME.',
  },
  PAYOUT_ROWS_INVALID: {
    meaning: 'Some rows of the payout file are wrong, so nobody was paid.',
    hint: 'Mend these rows and run it again. Nobody was paid.',
  },
})
