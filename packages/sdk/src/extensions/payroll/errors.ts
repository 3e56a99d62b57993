import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  PAYROLL_HAS_PUBLIC_ROWS: {
    meaning: 'Some rows pay 0x addresses that are not registered, which the chain would show.',
    hint: 'Have those payees run `sotto register`, or accept that they are public, as with --allow-public. Nobody was paid.',
  },
  PAYROLL_OVERLAPS: {
    meaning: 'The file overlaps an unfinished run, or looks like an edit of one that was paid.',
    hint: 'If it is an edit, pass `onlyUnpaid`. If these are separate payments, accept PAYROLL_OVERLAPS; after a finished run, a new name does too.',
  },
  PAYROLL_EDIT_UNCLEAR: {
    meaning: 'The file is called an edit, and it is not clear of which run.',
    hint: "Give that run's name, or none if it has none. To pay them again, do not call it an edit. Nobody was paid now.",
  },
  PAYROLL_AMOUNTS_CHANGED: {
    meaning: 'An edited file changes the amount of a payee who has been paid already.',
    hint: 'Put those rows back as they were, or remove them. Pay any difference in a file of its own.',
  },
  PAYROLL_UNDER_WAY: {
    meaning: 'Some of the rows are in an operation that may still land.',
    hint: 'Resume that run, or cancel its operation, and then try again.',
  },
  PAYROLL_ABANDONED: {
    meaning: 'The run was abandoned, or replaced by another, while it was being paid.',
    hint: 'The list of runs shows how far it came.',
  },
  PAYROLL_UNKNOWN: {
    meaning: 'The wallet has no payroll run with that name or id, or has several.',
    hint: 'List the runs, and give an id.',
  },
  PAYOUT_ROWS_INVALID: {
    meaning: 'Some rows of the payout file are wrong, so nobody was paid.',
    hint: 'Mend these rows and run it again. Nobody was paid.',
  },
})
