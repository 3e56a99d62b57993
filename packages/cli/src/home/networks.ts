import { checksummed } from '@sotto/sdk/internal/schemas'
import { quoteText } from '@sotto/sdk/internal/text'
import * as z from 'zod/mini'
import { errors } from '../errors.js'
import type { Session } from '../program/session.js'
import { openShelf, type Shelf } from './shelf.js'

/** What a deployment script writes, less what the command line has no use for. */
export const deploymentSchema = z.object({
  version: z.literal(1),
  chainId: z.int().check(z.positive()),
  vault: checksummed,
  tokens: z._default(z.record(z.string(), checksummed), {}),
  contracts: z._default(z.record(z.string(), checksummed), {}),
})

const schema = z.extend(deploymentSchema, {
  rpcUrls: z.array(z.string()).check(z.minLength(1)),
  indexerUrl: z.optional(z.string()),
  nativeSymbol: z.string(),
  /** The folder of its proving keys, on this machine. */
  keys: z.optional(z.string()),
  pinnedEngines: z.optional(z.record(z.string(), checksummed)),
})

export type SavedNetwork = z.infer<typeof schema>

export const networksOf = ({ home }: Session): Shelf<SavedNetwork> =>
  openShelf(home, {
    noun: 'network',
    schema,
    notFound: errors.NETWORK_NOT_FOUND,
    notChosen: errors.NETWORK_NOT_CHOSEN,
  })

export function parseSymbol(text: string): string {
  if (/^(?!0x)[\p{L}\p{N}][\p{L}\p{N}._+-]{0,31}$/iu.test(text)) return text
  throw errors.USAGE(`${quoteText(text)} cannot be a symbol: use up to 32 letters and digits.`)
}
