import type { ErrorCode } from '@sotto/protocol/internal'
import type { SottoError } from '@sotto/sdk'
import { hideUrlSecrets } from '@sotto/sdk/internal/text'
import { errors } from '../errors.js'
import { forTerminal, toJson } from './output.js'

const EXIT_CODES: Record<string, number> = { USAGE: 2, INTERRUPTED: 130 } satisfies Partial<
  Record<ErrorCode, number>
>

const UNREACHED: string[] = ['RPC_FAILED', 'RELAYER_UNREACHABLE'] satisfies ErrorCode[]

/** Where the SDK's hint speaks to a programmer, the command line has its own. */
const HINTS: Record<string, string> = {
  MISSING_ACCOUNT: `${errors.ETH_KEY_REQUIRED.hint} A payment can use --relayer URL instead.`,
  MISSING_KEYS:
    'Use a wallet with more access: see `sotto wallet list`. A full viewing key can `sotto prepare` a payment.',
  FUNDS_RESERVED: 'See `sotto pending`. Wait for the operation, or release or cancel it there.',
  NEEDS_MERGE:
    'Run `sotto merge TOKEN` with the spending key, or first prepare a smaller payment to your own address.',
  RPC_FAILED: 'Check that the node is running, and its URL: see `sotto network list` and SOTTO_RPC_URL.',
  UNEXPECTED: 'Set SOTTO_DEBUG=1 to see where it came from.',
  FEE_TOO_HIGH: 'Raise the maximum with --max-fee, or use another relayer.',
  FEE_TOKEN_REFUSED: 'Use another relayer, or leave out --relayer to send from the account of SOTTO_ETH_KEY.',
  INSUFFICIENT_GAS: 'Fund it with the native coin. A payment can use --relayer URL instead.',
  HISTORY_PRUNED: 'Set SOTTO_RPC_URL to a node with full history, or SOTTO_INDEXER_URL to an indexer.',
  KEY_MISMATCH: 'Set SOTTO_KEYS to the folder of keys that this vault was deployed with.',
  REGISTRY_TOO_LARGE: 'Use a node that you trust, and ask it directly with --direct-lookup.',
  WRONG_CHAIN: "Check the network's URL: see `sotto network list` and SOTTO_RPC_URL.",
  UNKNOWN_OPERATION: 'See `sotto pending`, in the wallet that prepared it.',
  ISSUE_UNCERTAIN: "Look at the account's transactions. To mint it all the same, add --idempotency-key KEY.",
  ROLE_MISSING:
    'Give --admin, --maintainer, --council and --treasury. `--maintainer none` fixes the circuits for good.',
  NOT_ADMIN: 'Set SOTTO_ETH_KEY to the account that controls the timelock. For a multisig, add --calldata.',
  TIMELOCK_WAITING: '`sotto admin show` says when it is ready. Repeat this command then.',
  STORE_UNAVAILABLE: 'Check the database and SOTTO_STORE_URL, and run the same command again.',
  PLAN_STALE: 'Run the command again, and review it.',
  PAYROLL_UNDER_WAY:
    'Finish it with `sotto payroll resume RUN`, or see `sotto pending` and cancel its operation.',
  PAYROLL_EDIT_UNCLEAR:
    'Nobody was paid now. Give --run the name of the run that it edits, or leave it out if that has none: see `sotto payroll list`. To pay them again, leave out --only-unpaid.',
  PAYROLL_UNKNOWN: 'See `sotto payroll list`.',
  PAYROLL_ABANDONED: 'See `sotto payroll list` for how far it came.',
} satisfies Partial<Record<ErrorCode, string>>

function hintOf({ code, hint, facts }: SottoError): string {
  if (facts.warning) return `Nothing was sent. If that is what you mean, add --accept ${facts.warning}.`
  if (facts.maxCost) return hint
  if (facts.needsAccount)
    return 'Run it without --relayer, so that the account of SOTTO_ETH_KEY pays the gas.'
  if (facts.isEditable === undefined) return HINTS[code] ?? hint
  const edit = facts.isEditable ? 'If this file is an edit of that, add --only-unpaid. ' : ''
  const separate = facts.isUnfinished
    ? `To finish that run: sotto payroll resume ${String(facts.run).slice(0, 8)}. If these are separate payments, add --accept PAYROLL_OVERLAPS.`
    : `To pay them again on purpose, ${facts.isNamed ? '' : 'run `sotto pay` with --run NAME, or '}add --accept PAYROLL_OVERLAPS.`
  return `Nobody was paid now. ${edit}${separate}`
}

/** Prints a failure as its cause and a hint, and returns the exit code. */
export async function reportFailure(thrown: unknown, json: boolean, hasProxy = false): Promise<number> {
  // Loading the SDK takes longer than some commands do.
  const { explainError } = await import('@sotto/sdk')
  const error = explainError(thrown)
  const { code, facts } = error
  const mayBeProxy = hasProxy && UNREACHED.includes(code)
  const hint = `${mayBeProxy ? 'First check the proxy, which every request goes through. ' : ''}${hintOf(error)}`
  const message = hideUrlSecrets(error.message)
  if (json) process.stdout.write(toJson({ error: { code, message, hint, problems: facts.problems } }))
  else process.stderr.write(forTerminal(`Error: ${message}\nHint: ${hint}\n`))
  if (process.env.SOTTO_DEBUG)
    process.stderr.write(forTerminal(hideUrlSecrets(`${((error.cause ?? thrown) as Error).stack}\n`)))
  return EXIT_CODES[code] ?? 1
}
