import { type Address, encodeFunctionData, getAddress, type Hex } from 'viem'
import { z } from 'zod'
import { committeeAbi as abi } from '../../../abis/index.js'
import type { SottoContext } from '../../../client/context.js'
import type { ListEdit } from '../../compliance/list/edits.js'
import { planListUpdate } from '../../compliance/list/planListUpdate.js'
import { errors } from '../errors.js'
import { groupSchema } from '../group.js'
import { rosterArguments } from './roster.js'

const MAX_EDITS = 1024

export const addressSchema = z
  .string()
  .regex(/^0x[\da-fA-F]{40}$/, 'expected an address')
  .transform((text): Address => getAddress(text))

export const dataSchema = z
  .string()
  .regex(/^0x([\da-fA-F]{2})*$/, 'expected bytes in hex')
  .transform((text) => text.toLowerCase() as Hex)

const numeral = z.union([z.bigint(), z.string().regex(/^\d{1,39}$/)]).transform(String)
const holder = z.string().max(200)
const tier = z.string().max(64)

const editSchema = z.discriminatedUnion('action', [
  z.object({
    action: z.literal('allow'),
    address: holder,
    limit: numeral.optional(),
    expiry: numeral.optional(),
    tier: tier.optional(),
  }),
  z.object({ action: z.enum(['deny', 'freeze', 'thaw']), address: holder }),
  z.object({ action: z.literal('tier'), name: tier, limit: numeral }),
  z.object({ action: z.literal('allowEveryone') }),
])

export const actionSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('list'),
    token: addressSchema,
    edits: z.array(editSchema).min(1).max(MAX_EDITS),
  }),
  z.object({ type: z.enum(['adopt', 'release']), engine: addressSchema }),
  z.object({ type: z.enum(['reshare', 'proposeKey']), group: groupSchema }),
  z.object({ type: z.literal('cancelKey') }),
  z.object({ type: z.enum(['scheduleCall', 'cancelCall']), target: addressSchema, data: dataSchema }),
])

/** What a committee can decide: edits to a token's list, or a function of its own contract. */
export type CommitteeAction = z.input<typeof actionSchema>

type Action = z.output<typeof actionSchema>

export async function encodeAction(
  context: SottoContext,
  committee: Address,
  action: Action,
): Promise<{ target: Address; data: Hex }> {
  if (action.type !== 'list') return { target: committee, data: encodeOrder(action) }
  const { transactions } = await planListUpdate(context, {
    token: action.token,
    edits: action.edits.map(toListEdit),
  })
  const [update, ...rest] = transactions
  if (!update)
    throw errors.PROPOSAL_REFUSED('The list already says this.', undefined, {
      hint: 'There is nothing to do.',
    })
  if (rest.length > 0) {
    throw errors.PROPOSAL_REFUSED('The edits do not fit in one update.', undefined, {
      hint: 'Propose them in parts.',
    })
  }
  return { target: update.to, data: update.data }
}

function encodeOrder(action: Exclude<Action, { type: 'list' }>): Hex {
  if ('group' in action)
    return encodeFunctionData({ abi, functionName: action.type, args: rosterArguments(action.group) })
  if ('engine' in action) return encodeFunctionData({ abi, functionName: action.type, args: [action.engine] })
  if ('target' in action)
    return encodeFunctionData({ abi, functionName: action.type, args: [action.target, action.data] })
  return encodeFunctionData({ abi, functionName: action.type })
}

function toListEdit(edit: z.output<typeof editSchema>): ListEdit {
  if (edit.action === 'tier') return { ...edit, limit: BigInt(edit.limit) }
  if (edit.action !== 'allow') return edit
  const toNumber = (text?: string): bigint | undefined => (text === undefined ? undefined : BigInt(text))
  return { ...edit, limit: toNumber(edit.limit), expiry: toNumber(edit.expiry) }
}
