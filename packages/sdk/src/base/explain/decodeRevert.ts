import type { SottoError } from '@sotto/protocol'
import { type Abi, decodeErrorResult, type Hex, parseAbi } from 'viem'
import { policyEngineAbi, vaultAbi } from '../../abis/index.js'
import { inBaseUnits } from '../amount/wordAmounts.js'
import { errors } from '../errors.js'
import { toDate } from '../text/toDate.js'
import { toPlainText } from '../text/toPlainText.js'

/** The errors of ERC-6093, and of OpenZeppelin's owners, roles and pauses. */
const tokenErrors = parseAbi([
  'error ERC20InsufficientAllowance(address, uint256, uint256)',
  'error ERC20InsufficientBalance(address, uint256, uint256)',
  'error ERC20InvalidReceiver(address)',
  'error ERC721IncorrectOwner(address, uint256, address)',
  'error ERC721InsufficientApproval(address, uint256)',
  'error ERC721InvalidReceiver(address)',
  'error ERC721NonexistentToken(uint256)',
  'error ERC1155InsufficientBalance(address, uint256, uint256, uint256)',
  'error ERC1155InvalidReceiver(address)',
  'error ERC1155MissingApprovalForAll(address, address)',
  'error AccessControlUnauthorizedAccount(address, bytes32)',
  'error EnforcedPause()',
])

type Words = [message: (args: readonly unknown[]) => string, hint: string]

const units = (amount: unknown): string => inBaseUnits(amount as bigint)
const SHORT: Words = [
  ([account, held, needed]) => `${account} holds ${units(held)}, and this needs ${units(needed)}.`,
  'Fund the account, or use less.',
]
const UNAPPROVED: Words = [
  () => 'The token has not been approved for this.',
  'Try again, and confirm the approval when it is asked for.',
]
const UNRECEIVED: Words = [([account]) => `${account} cannot receive this token.`, 'Use another address.']
const NO_RIGHT: Words = [
  ([account]) => `${account} has no right to make this call.`,
  'Use the account that has.',
]

/** Refusals that a person meets, in place of the error's name and arguments. */
const plainly: Record<string, Words> = {
  ERC20InsufficientAllowance: UNAPPROVED,
  ERC20InsufficientBalance: SHORT,
  ERC20InvalidReceiver: UNRECEIVED,
  ERC721IncorrectOwner: [
    ([account, id, owner]) => `Token #${id} belongs to ${owner}, not to ${account}.`,
    'Check the id and the account.',
  ],
  ERC721InsufficientApproval: UNAPPROVED,
  ERC721InvalidReceiver: UNRECEIVED,
  ERC721NonexistentToken: [([id]) => `The collection has no token #${id}.`, 'Check the id.'],
  ERC1155InsufficientBalance: SHORT,
  ERC1155InvalidReceiver: UNRECEIVED,
  ERC1155MissingApprovalForAll: UNAPPROVED,
  AccessControlUnauthorizedAccount: NO_RIGHT,
  OwnableUnauthorizedAccount: NO_RIGHT,
  EnforcedPause: [() => 'The token is paused.', "Ask the token's issuer, or try again later."],
}

const byName: Record<string, (typeof errors)[keyof typeof errors]> = {
  AlreadySpent: errors.ALREADY_SPENT,
  Expired: errors.OPERATION_EXPIRED,
  InvalidRecipient: errors.INVALID_RECIPIENT,
  InvalidToken: errors.NOT_A_TOKEN,
  Paused: errors.VAULT_PAUSED,
  NoRuleAllows: errors.RULE_REFUSED,
  RuleRefused: errors.RULE_REFUSED,
}

const inWords: Record<string, (args: readonly unknown[]) => string> = {
  NoRuleAllows: ([account]) => `No rule of the token's policy engine allows ${account}.`,
  RuleRefused: ([rule, name, account]) => `The token's rule "${name}" (${rule}) refuses this for ${account}.`,
}

/** What to do about the refusals that have no code of their own, and that an honest caller can meet. */
const advice: Record<string, (args: readonly unknown[]) => string> = {
  ExpiryTooLate: ([, latest]) =>
    `An escrow funded now must expire by ${toDate(latest)}. Ask for a new offer.`,
  NotEnoughGas: ([needed]) =>
    `A step of the call must have ${needed} gas left. Send it with a higher gas limit.`,
  OwnerRequired: () =>
    'A policy engine cannot be left with no owner. Transfer it to another account instead.',
  PolicyChanged: () =>
    "The token's policy has changed. Prepare a deposit again; an escrow's share can only leave in public.",
  StaleListRoot: () =>
    "The issuer has changed the token's list. Nothing was spent, so send the payment again.",
}

/** The error for a contract's name and arguments. A token or a rule chose those, so they are made plain. */
export function revertError(name: string, args: readonly unknown[] = []): SottoError {
  const make = byName[name] ?? errors.CONTRACT_REVERTED
  const text =
    (plainly[name]?.[0] ?? inWords[name])?.(args) ??
    `${make.meaning.slice(0, -1)}: ${name}(${args.map(String).join(', ')}).`
  return make(
    toPlainText(text, 400),
    { error: name, args },
    { hint: plainly[name]?.[1] ?? advice[name]?.(args) ?? make.hint },
  )
}

/** Turns revert data from the vault, a policy engine, a token or a contract with `abi` into a typed error. */
export function decodeRevert(data: Hex, abi: Abi = []): SottoError {
  try {
    const known: Abi = [...vaultAbi, ...policyEngineAbi, ...tokenErrors, ...abi]
    const { errorName, args } = decodeErrorResult({ abi: known, data })
    return revertError(errorName, args)
  } catch {
    const detail = data === '0x' ? 'gave no reason' : `gave the unknown error ${data.slice(0, 10)}`
    return errors.CONTRACT_REVERTED(`A contract refused the call, and ${detail}.`, { data })
  }
}
