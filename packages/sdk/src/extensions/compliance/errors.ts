import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  NO_POLICY: {
    meaning: 'The token has no policy in this vault.',
    hint: "Give it one with `sotto policy register`, and have the vault's admin bind it.",
  },
  NOT_REGULATED: {
    meaning: 'The token is open, so it has no list and no auditor.',
    hint: 'Lists and audits are for a token that was registered with an auditor key.',
  },
  ALREADY_REGULATED: {
    meaning: 'The token is already regulated in this vault.',
    hint: 'Change its present policy instead: `sotto policy show` describes it.',
  },
  WRONG_ENGINE: {
    meaning: 'The engine is for another token, or for another kind of policy.',
    hint: 'Check the engine and the token with the issuer. Give --open only for a policy with no auditor.',
  },
  NOT_ISSUER: {
    meaning: 'This account may not change the policy.',
    hint: 'Use that account. A change to the list can instead be written to a file for it, with --out.',
  },
  LIST_CHANGED: {
    meaning: 'Someone else kept changing the list while this update was under way.',
    hint: 'Run the same command again. What is already done is not repeated.',
  },
  LIST_ROOT_MISMATCH: {
    meaning: "The list's published leaves do not lead to the engine's root.",
    hint: 'If the last update was false, its updater sets the list right with `sotto policy repair`. First try another RPC node, in case this one omits events.',
  },
  LIST_FULL: {
    meaning: 'The list has no room for another entry.',
    hint: 'A list holds 262,144 entries. Deny the holders that have left.',
  },
  LIST_NOT_EMPTY: {
    meaning: 'Only an empty list can become a denylist.',
    hint: 'Deny its holders first, or keep it as an allowlist.',
  },
  HOLDER_NOT_LISTED: {
    meaning: 'The address is not on the list.',
    hint: 'Check the address: each of a wallet’s addresses is listed on its own.',
  },
  HOLDER_FROZEN: {
    meaning: 'The address is frozen, and only thawing it lifts that.',
    hint: 'Thaw it first: `sotto policy thaw`.',
  },
  UNKNOWN_TIER: {
    meaning: 'The list has no tier of that name.',
    hint: 'Give the tier its limit first: `sotto policy tier NAME LIMIT`.',
  },
  INVALID_TERMS: {
    meaning: "An entry's limit, tier or expiry is not valid.",
    hint: 'Give a tier or a limit, not both. Write a date as 2031-12-31, or `never`.',
  },
  LIST_FILE_INVALID: {
    meaning: 'Some rows of the list file cannot be read.',
    hint: 'Nothing was changed. Correct those rows, and import the file again.',
  },
  UNKNOWN_DOOR_RULE: {
    meaning: 'The policy has no such rule.',
    hint: '`sotto policy rule show` lists its rules.',
  },
  DUPLICATE_DOOR_RULE: {
    meaning: 'The policy already has this rule.',
    hint: 'Nothing was sent. To change the rule, change its accounts, or remove it first.',
  },
  EMPTY_ALLOWLIST: {
    meaning: 'An allowlist with no accounts would shut everyone out.',
    hint: 'Give it at least one account.',
  },
  DOOR_RULES_CHANGED: {
    meaning: 'The door rules have changed since this change was reviewed, so it was not made.',
    hint: 'Review it again.',
  },
  ISSUE_UNCERTAIN: {
    meaning: 'An earlier attempt to mint this was cut off, and it may have gone through.',
    hint: "Look at the account's transactions. To issue it again all the same, give it a new idempotency key.",
  },
  WRONG_AUDITOR_KEY: {
    meaning: "No key given is one of this token's auditor keys.",
    hint: 'Each token has its own auditor, and each epoch its own key. Import the key with `sotto audit import`.',
  },
  CANNOT_MINT: {
    meaning: 'The token did not let this account mint or burn.',
    hint: "Use the token's own tools for that. `sotto policy issue` without --mint deposits what the account holds.",
  },
})
