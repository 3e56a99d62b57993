import type { ErrorCode } from '@sotto/protocol/internal'
import type { SottoError } from '@sotto/sdk'

const TELL_THE_SITE = 'Tell whoever runs this site.'
const LATER = 'Try again in a moment. If it goes on, tell whoever runs this site.'
const PAY_IT_YOURSELF = 'Try again later, or pay the network fee yourself.'
const RELOAD = 'Reload the page, and try again.'
const HOW_TO_READ = 'say how to read it under “How the file is read”'
const REVIEW_AGAIN = 'Go back and review it again.'

/**
 * For each code whose own hint speaks to a programmer or to the command line, a step that works at this page. It is
 * empty where the page offers the way on itself. A test holds every other hint to plain words.
 */
const HINTS: Readonly<Record<string, string>> = {
  ABORTED: 'If it had already been submitted, it may still arrive. Your wallet page shows what is under way.',
  ACCESS_DENIED: PAY_IT_YOURSELF,
  ALREADY_REGULATED: 'Change its policy on the Issuer page.',
  ALREADY_SPENT: 'Look at Activity: this same payment may have arrived already.',
  ATTACHMENT_TOO_LARGE: 'Shorten the memo.',
  BUDGET_SPENT: PAY_IT_YOURSELF,
  CANNOT_MINT: 'Use the token’s own tools for that.',
  CIRCUIT_INPUT_INVALID: RELOAD,
  CIRCUIT_UNSATISFIED: REVIEW_AGAIN,
  CIRCOM_VERSION_UNSUPPORTED: TELL_THE_SITE,
  DEVELOPMENT_KEYS: `Put nothing in it. ${TELL_THE_SITE}`,
  FEE_TOKEN_REFUSED: 'Pay the network fee yourself.',
  FEE_TOO_HIGH: 'Go back and review it again, or pay the network fee yourself.',
  FEE_TOO_LOW: REVIEW_AGAIN,
  FORM_INVALID: '',
  FUNDS_RESERVED: 'Your wallet page shows what is under way. Wait for it, or cancel it there.',
  HISTORY_PRUNED: TELL_THE_SITE,
  HOLDER_FROZEN: 'Choose “Thaw” for it first.',
  IDEMPOTENCY_CONFLICT: REVIEW_AGAIN,
  INSUFFICIENT_GAS: 'Add some of the network’s own coin to your account.',
  INVALID_TERMS: 'Give a tier or a limit, not both. Write a date as 2031-12-31, or “never”.',
  KEY_MISMATCH: TELL_THE_SITE,
  KEYS_DAMAGED: RELOAD,
  KEYS_NOT_FOUND: LATER,
  LIST_CHANGED: `${REVIEW_AGAIN} What is already done is not repeated.`,
  LIST_FILE_INVALID: `Nothing was changed. Correct those rows and choose the file again, or ${HOW_TO_READ}.`,
  LIST_ROOT_MISMATCH:
    'The token’s issuer has to repair its list. Until then it cannot be moved, and nothing is lost.',
  MALFORMED_DATA: 'Check that it is the right link or file, and that it was copied whole.',
  MALFORMED_LIST: RELOAD,
  MALFORMED_RECORD: TELL_THE_SITE,
  MISSING_ACCOUNT: 'Connect an account in Settings.',
  MISSING_KEYS: 'Unlock the wallet.',
  MISSING_PROVER: RELOAD,
  NEEDS_MERGE: 'Send a smaller amount first.',
  NETWORK_FEE_TOO_HIGH: LATER,
  NO_POLICY: 'Choose another token, or ask its issuer to give it a policy.',
  NOT_A_VAULT: TELL_THE_SITE,
  NOT_ISSUER: 'Connect that account in Settings.',
  NOT_SERVED: PAY_IT_YOURSELF,
  NOTE_PENDING: 'Wait for that one to arrive or expire.',
  PAYMENT_NOT_FOUND: 'Choose a private payment in Activity. A withdrawal is public, and needs no receipt.',
  PAYOUT_ROWS_INVALID: `Nobody was paid. Correct those rows and choose the file again, or ${HOW_TO_READ}.`,
  PAYROLL_HAS_PUBLIC_ROWS: 'Ask those payees for private addresses, or go back and allow public payments.',
  PAYROLL_OVERLAPS: 'Nobody was paid now. Say which you mean.',
  PAYROLL_UNDER_WAY: 'Resume that run, or cancel its payment on your wallet page.',
  PAYROLL_UNKNOWN: RELOAD,
  PLAN_STALE: '',
  PROOF_NOT_VERIFIED: RELOAD,
  PROOF_REJECTED: REVIEW_AGAIN,
  PROVER_OPTION_INVALID: TELL_THE_SITE,
  PROVER_UNAVAILABLE: 'Open the wallet in a current browser.',
  PROVING_KEY_INVALID: RELOAD,
  RATE_LIMITED: 'Wait a minute, and try again.',
  RECIPIENT_NOT_REGISTERED: 'Ask for their private address, or pay them with a link.',
  REGISTRY_ENTRY_INVALID: 'Ask for their private address, or ask them to register again.',
  REGISTRY_MISSING: 'Ask for their private address.',
  REGISTRY_TOO_LARGE: 'Ask for their private address.',
  REHEARSAL_ENDED: RELOAD,
  RELAYER_BUSY: PAY_IT_YOURSELF,
  RELAYER_MISCONFIGURED: PAY_IT_YOURSELF,
  RELAYER_MISMATCH: PAY_IT_YOURSELF,
  RELAYER_OUT_OF_GAS: PAY_IT_YOURSELF,
  RELAYER_REFUSED: PAY_IT_YOURSELF,
  RELAYER_UNREACHABLE:
    'Your funds are safe. If the proof was already made, the payment stays under way, and your wallet page shows it.',
  REQUEST_INVALID: PAY_IT_YOURSELF,
  REQUEST_TOO_LARGE: 'Pay it in smaller parts, or pay the network fee yourself.',
  RPC_FAILED: 'Check your connection. Nothing is lost by trying again.',
  SITE_CONFIG_INVALID: `Reload the page. If it goes on, tell whoever runs this site.`,
  SOURCE_INCOMPLETE: LATER,
  STORE_BUSY: 'Wait for the wallet’s other tab to finish, or close it.',
  TABLE_ENCODING: 'Choose its encoding under “How the file is read”, or save it as “CSV UTF-8”.',
  TABLE_MALFORMED: `Correct the file and choose it again, or ${HOW_TO_READ}.`,
  TABLE_UNCLEAR: 'Answer under “How the file is read”.',
  TOKEN_ID_WRONG: 'Give an id for an NFT, and for no other token.',
  TOKEN_SYMBOL_UNKNOWN: 'Give the token’s address.',
  UNKNOWN_DOOR_RULE: 'Choose one of the rules that this page lists.',
  UNKNOWN_OPERATION: RELOAD,
  UNKNOWN_TIER: 'Choose “Make or change a tier” first.',
  UNSUPPORTED_VERSION: 'Reload the page, or open it at a site with a later release.',
  VALUE_OUT_OF_RANGE: 'Give a smaller number.',
  VERIFICATION_KEY_INVALID: TELL_THE_SITE,
  WARNING_NOT_ACCEPTED: 'Nothing was sent. Tick the warning if it is what you mean.',
  WITNESS_CALCULATOR_INVALID: RELOAD,
  WITNESS_INVALID: RELOAD,
  WRONG_AUDITOR_KEY:
    'Check the token and the key. Each token has its own auditor, and each epoch its own key.',
  WRONG_CHAIN: 'Switch your account’s network, and try again.',
  WRONG_ENGINE: 'Check the token with its issuer.',
} satisfies Partial<Record<ErrorCode, string>>

export const hintOf = ({
  code,
  hint,
  facts,
}: Pick<SottoError, 'code' | 'hint'> & Partial<SottoError>): string =>
  facts?.isListRoot ? HINTS.LIST_ROOT_MISMATCH! : (HINTS[code] ?? hint)
