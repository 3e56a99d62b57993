import {
  type Attachment,
  addressAt,
  canView,
  createNoteSeed,
  decodeAddress,
  encryptNote,
  type Hex,
  poseidon,
  type SottoAddress,
  STANDARDS,
  type TaskOptions,
  tagOf,
  toBigInt,
  toHex,
} from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import { hasIds, parseToken, type TokenParameters } from '../base/token.js'
import { assertPinned } from '../deposit/governance.js'
import type { DepositPlan } from '../operation/paymentPlan.js'
import type { PreparedDeposit } from '../operation/preparedDeposit.js'
import { keysOf, type SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { defaultDeadline, parsePayment, parseValue } from '../spend/request.js'
import { withOwnMark } from '../wallet/ownMark.js'
import { readPolicy } from '../wallet/policy/readPolicy.js'
import { assertAdmitted } from '../wallet/policy/refusal.js'
import { withRows } from '../wallet/withRows.js'

const MAX_RECIPIENTS = 128

/** `to` defaults to the wallet's own first address. */
export type DepositRecipient = Attachment & { to?: SottoAddress; amount: bigint }

export type PrepareDepositParameters = TokenParameters &
  TaskOptions &
  (DepositRecipient | { recipients: readonly DepositRecipient[] })

export function parseRecipients(
  context: SottoContext,
  parameters: PrepareDepositParameters,
): DepositPlan['recipients'] {
  const given = 'recipients' in parameters ? parameters.recipients : [parameters]
  if (given.length === 0 || given.length > MAX_RECIPIENTS)
    throw errors.INVALID_ARGUMENT(`A deposit has 1 to ${MAX_RECIPIENTS} recipients, not ${given.length}.`)
  return given.map((recipient) => ({
    ...parsePayment({ ...recipient, to: recipient.to ?? addressAt(keysOf(context)) }),
    amount: parseValue(recipient.amount),
  }))
}

function seedFor({ keys }: SottoContext, to: SottoAddress, depositor: Hex | undefined): Uint8Array {
  const { diversifier, ownerKey } = decodeAddress(to)
  const isOwn = keys && depositor && ownerKey === poseidon(keys.account, toBigInt(diversifier))
  return isOwn ? withOwnMark(keys.ivk, createNoteSeed(), { depositor }) : createNoteSeed()
}

/** Encrypts a deposit's notes. For a regulated token it refuses an address that could not spend them. */
export function prepareDeposit(
  context: SottoContext,
  parameters: PrepareDepositParameters,
): Promise<PreparedDeposit> {
  return prepareDepositFrom(context, parameters, context.client.account?.address)
}

/** As `prepareDeposit`. Notes to this wallet count as its own funds, and not as payments, if `depositor` brings them. */
export async function prepareDepositFrom(
  context: SottoContext,
  parameters: PrepareDepositParameters,
  depositor: Hex | undefined,
): Promise<PreparedDeposit> {
  const token = parseToken(parameters.token)
  const recipients = parseRecipients(context, parameters).map((recipient) => ({
    ...recipient,
    value: recipient.amount,
  }))
  const total = parseValue(recipients.reduce((sum, { value }) => sum + value, 0n))

  const ports = await openPorts(context)
  await ports.pool.assertRealKeys()
  const standard = await ports.pool.standardOf(token)
  const isNft = hasIds({ standard })
  if (isNft ? parameters.id === undefined : !!parameters.id)
    throw errors.INVALID_ARGUMENT(
      isNft ? 'This token is an NFT, so it needs an `id`.' : 'This token has no ids.',
    )
  if (standard === 'erc721' && total !== 1n)
    throw errors.INVALID_ARGUMENT('The amount of an ERC-721 token is 1.')

  const { engine, policyId } = await ports.pool.policyOf(token)
  assertPinned(context, token, engine)
  if (policyId !== 0) {
    const deadline = await defaultDeadline(ports.pool)
    await withRows(ports, async (rows) => {
      const { list } = await readPolicy(ports, rows, engine, parameters)
      for (const { to } of recipients) assertAdmitted(list, { party: 'recipient', address: to, deadline })
    })
  }

  const keys = context.keys && canView(context.keys) ? context.keys : undefined
  const notes = recipients.map((recipient) => {
    const noteSeed = seedFor(context, recipient.to, depositor)
    // The recipient takes the asset and the value from the vault's record, so the asset's id is not needed here.
    const { note, ciphertext } = encryptNote({ ...recipient, assetId: 0n, noteSeed, keys })
    // An open note names the engine that it expects, so that no other can be bound just ahead of it.
    const opening =
      policyId === 0
        ? { key: tagOf(note), blinding: BigInt(engine) }
        : { key: note.ownerKey, blinding: note.blinding }
    return { ...opening, amount: note.value, ciphertext: toHex(ciphertext) }
  })
  return {
    token: { standard: STANDARDS.indexOf(standard), token, id: parameters.id ?? 0n },
    notes,
    standard,
    total,
  }
}
