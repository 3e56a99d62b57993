import {
  type Attachment,
  addressAt,
  canView,
  createNoteSeed,
  encryptNote,
  type Hex,
  type SottoAddress,
  STANDARDS,
  type Standard,
  type TaskOptions,
  tagOf,
  toHex,
} from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { errors } from '../base/errors.js'
import { keysOf, type SottoContext } from '../client/context.js'
import { deadlineOf, parsePayment, parseValue } from '../spend/request.js'
import { readVault } from '../vault/askNodes.js'
import { assertRealKeys } from '../vault/circuits.js'
import { getStandard, parseToken, type TokenParameters } from '../vault/getToken.js'
import { readBlock } from '../vault/readHead.js'
import { readPolicy } from '../wallet/policy/readPolicy.js'
import { assertAdmitted } from '../wallet/policy/refusal.js'
import { withRows } from '../wallet/withRows.js'

const MAX_RECIPIENTS = 128

/** `to` defaults to the wallet's own first address. */
export type DepositRecipient = Attachment & { to?: SottoAddress; amount: bigint }

export type PrepareDepositParameters = TokenParameters &
  TaskOptions &
  (DepositRecipient | { recipients: readonly DepositRecipient[] })

/** `token` and `notes` are the arguments of the vault's `deposit`. */
export type PreparedDeposit = {
  token: { standard: number; token: Address; id: bigint }
  notes: { key: bigint; blinding: bigint; amount: bigint; ciphertext: Hex }[]
  standard: Standard
  total: bigint
}

/** Encrypts a deposit's notes. For a regulated token it refuses an address that could not spend them. */
export async function prepareDeposit(
  context: SottoContext,
  parameters: PrepareDepositParameters,
): Promise<PreparedDeposit> {
  const token = parseToken(parameters.token)
  const given = 'recipients' in parameters ? parameters.recipients : [parameters]
  if (given.length === 0 || given.length > MAX_RECIPIENTS)
    throw errors.INVALID_ARGUMENT(`A deposit has 1 to ${MAX_RECIPIENTS} recipients, not ${given.length}.`)
  const recipients = given.map((recipient) => ({
    ...parsePayment({ ...recipient, to: recipient.to ?? addressAt(keysOf(context)) }),
    value: parseValue(recipient.amount),
  }))
  const total = parseValue(recipients.reduce((sum, { value }) => sum + value, 0n))

  await assertRealKeys(context)
  const standard = await getStandard(context, token)
  const hasIds = standard === 'erc721' || standard === 'erc1155'
  if (hasIds ? parameters.id === undefined : !!parameters.id)
    throw errors.INVALID_ARGUMENT(
      hasIds ? 'This token is an NFT, so it needs an `id`.' : 'This token has no ids.',
    )
  if (standard === 'erc721' && total !== 1n)
    throw errors.INVALID_ARGUMENT('The amount of an ERC-721 token is 1.')

  const [engine, policyId] = await readVault(context, { functionName: 'policyOf', args: [token] })
  if (policyId !== 0) {
    const deadline = deadlineOf({}, (await readBlock(context, 'latest')).timestamp)
    await withRows(context, async (rows) => {
      const { list } = await readPolicy(context, rows, engine, parameters)
      for (const { to } of recipients) assertAdmitted(list, { party: 'recipient', address: to, deadline })
    })
  }

  const keys = context.keys && canView(context.keys) ? context.keys : undefined
  const notes = recipients.map((recipient) => {
    // The recipient takes the asset and the value from the vault's record, so the asset's id is not needed here.
    const { note, ciphertext } = encryptNote({ ...recipient, assetId: 0n, noteSeed: createNoteSeed(), keys })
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
