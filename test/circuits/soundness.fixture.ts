import { CLAIM_LIES } from './claimLies.fixture.js'
import type { Subject } from './forgery.fixture.js'
import type { Lie } from './lie.fixture.js'
import { OWNER_LIES } from './ownerLies.fixture.js'
import { POLICY_LIES } from './policyLies.fixture.js'
import { VALUE_LIES } from './valueLies.fixture.js'

/** The merges and splits are these templates with longer loops. */
export const SUBJECTS: Subject[] = ['open-transfer', 'regulated-transfer', 'disclose']

export const liesFor = (subject: Subject): Lie[] =>
  [...OWNER_LIES, ...VALUE_LIES, ...POLICY_LIES, ...CLAIM_LIES].filter((lie) =>
    lie.circuits.includes(subject),
  )

/** circomlib's `IsZero` leaves the inverse of zero open, and nothing else reads it. */
export const isInverseOfZero = (signal: string): boolean => /(IsZero|isZero|isz)\.inv$/.test(signal)
