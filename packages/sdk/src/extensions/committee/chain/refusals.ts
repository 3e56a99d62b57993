import { committeeAbi } from '../../../abis/index.js'
import { toDate } from '../../../base/text/toDate.js'
import type { Refusals } from '../../../vault/account/transact.js'
import { errors } from '../errors.js'

const refused = errors.COMMITTEE_CALL_REFUSED

const byName: Record<string, (...args: unknown[]) => Error> = {
  BlsPrecompilesMissing: () => errors.BLS_PRECOMPILES_MISSING(),
  RogueKey: (index) => errors.ROGUE_KEY(`Member ${index} has not proved possession of its BLS key.`),
  SignatureReplayed: (nonce) =>
    errors.SIGNATURE_REPLAYED(`The signature is a replay: nonce ${nonce} has been used.`),
  CallExpired: (deadline) => errors.PROPOSAL_REFUSED(`The proposal expired at ${toDate(deadline)}.`),
  BelowThreshold: (count, threshold) =>
    errors.BELOW_THRESHOLD(`It takes ${threshold} signatures, not ${count}.`),
  InvalidSignature: () => errors.COMMITTEE_SIGNATURE_INVALID(),
  NotReady: (readyAt) => refused(`The 24 hours are not over until ${toDate(readyAt)}.`),
  NothingPending: () => refused('No such key or call is pending.'),
  KeyAlreadyPending: () => refused('A new key is pending. Activate or cancel it first.'),
  ReshareChangesKey: () => refused("The group's key is not the committee's, so this is no resharing."),
  KeyUnchanged: () => refused("The group's key is already the committee's."),
  EngineDoesNotFollow: (engine) =>
    refused(`The policy ${engine} does not follow this committee.`, undefined, {
      hint: 'Its issuer runs `sotto committee hand-over` first.',
    }),
  NotAdopted: (engine) => refused(`The committee does not serve the policy ${engine}.`),
  TooManyEngines: (maximum) => refused(`A committee serves at most ${maximum} policies.`),
  CallTooLong: (length, maximum) => refused(`A scheduled call has at most ${maximum} bytes, not ${length}.`),
}

export const committeeRefusals: Refusals = {
  abi: committeeAbi,
  explain: (name, args) => byName[name]?.(...args),
}
