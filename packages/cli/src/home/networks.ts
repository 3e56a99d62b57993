import { type Address, getAddress } from 'viem'
import { z } from 'zod'
import { errors } from '../errors.js'
import type { Session } from '../program/session.js'
import { openShelf, type Shelf } from './shelf.js'

export const addressSchema = z
  .string()
  .regex(/^0x[\da-fA-F]{40}$/)
  .transform((text): Address => getAddress(text))

/** What a deployment script writes, less what the command line has no use for. */
export const deploymentSchema = z.object({
  version: z.literal(1),
  chainId: z.int().positive(),
  vault: addressSchema,
  tokens: z.record(z.string(), addressSchema).default({}),
  contracts: z.record(z.string(), addressSchema).default({}),
})

const schema = deploymentSchema.extend({
  rpcUrls: z.array(z.string()).min(1),
  indexerUrl: z.string().optional(),
  nativeSymbol: z.string(),
})

export type SavedNetwork = z.infer<typeof schema>

export const networksOf = ({ home }: Session): Shelf<SavedNetwork> =>
  openShelf(home, {
    noun: 'network',
    schema,
    notFound: errors.NETWORK_NOT_FOUND,
    notChosen: errors.NETWORK_NOT_CHOSEN,
  })
