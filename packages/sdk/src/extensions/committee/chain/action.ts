import { type Address, encodeFunctionData, type Hex } from 'viem'
import * as z from 'zod/mini'
import { committeeAbi as abi } from '../../../abis/index.js'
import { checksummed, hex } from '../../../base/fieldSchemas.js'
import type { SottoContext } from '../../../ports/context.js'
import type { ListEdit } from '../../compliance/list/edits.js'
import { planListUpdate } from '../../compliance/list/planListUpdate.js'
import { errors } from '../errors.js'
import { groupSchema } from '../group.js'
import { rosterArguments } from './roster.js'

const MAX_EDITS = 1024

export const dataSchema = z.pipe(
  hex(0, Infinity),
  z.transform((text) => text.toLowerCase() as Hex),
)

const numeral = z.pipe(
  z.union([z.bigint(), z.string().check(z.regex(/^\d{1,39}$/))]),
  z.transform((value) => String(value)),
)
const holder = z.string().check(z.maxLength(200))
const tier = z.string().check(z.maxLength(64))

const editSchema = z.discriminatedUnion('action', [
  z.object({
    action: z.literal('allow'),
    address: holder,
    limit: z.optional(numeral),
    expiry: z.optional(numeral),
    tier: z.optional(tier),
  }),
  z.object({ action: z.enum(['deny', 'freeze', 'thaw']), address: holder }),
  z.object({ action: z.literal('tier'), name: tier, limit: numeral }),
  z.object({ action: z.literal('allowEveryone') }),
])

export const actionSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('list'),
    token: checksummed,
    edits: z.array(editSchema).check(z.minLength(1), z.maxLength(MAX_EDITS)),
  }),
  z.object({ type: z.enum(['adopt', 'release']), engine: checksummed }),
  z.object({ type: z.enum(['reshare', 'proposeKey']), group: groupSchema }),
  z.object({ type: z.literal('cancelKey') }),
  z.object({ type: z.enum(['scheduleCall', 'cancelCall']), target: checksummed, data: dataSchema }),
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
