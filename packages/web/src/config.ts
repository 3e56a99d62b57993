import type { SottoSettings } from '@sotto/react'
import { address, safeParse } from '@sotto/sdk/internal/schemas'
import * as z from 'zod/mini'
import { errors } from './errors.js'

type Manifest = NonNullable<SottoSettings['manifests']>[number]

const url = z.string().check(
  z.regex(/^https?:\/\//),
  z.refine((text) => URL.canParse(text)),
)

const schema = z.object({
  version: z.literal(1),
  network: z.string(),
  chainId: z.int(),
  nativeSymbol: z.string(),
  vault: address,
  rpcUrls: z.array(url).check(z.minLength(1)),
  relayerUrl: z.optional(url),
  keysUrl: z.string(),
  /** The worker checks each in full when it needs that key. */
  manifests: z.optional(z.array(z.custom<Manifest>((value) => value instanceof Object))),
  tokens: z.record(z.string(), address),
  contracts: z.record(z.string(), address),
  /** Accounts that the local node signs for, and the test token's auditor key. */
  devnet: z.optional(
    z.object({ holder: address, issuer: address, faucet: address, auditorSecret: z.string() }),
  ),
})

export type SiteConfig = z.infer<typeof schema>

const DEVNET_CHAIN_ID = 31337
const LOOPBACK = ['localhost', '127.0.0.1', '[::1]']

/** Whatever the file says, the demo accounts and the faucet exist only on a chain on this computer. */
export function parseConfig(json: unknown): SiteConfig {
  const { data, error } = safeParse(schema, json)
  if (!data)
    throw errors.SITE_CONFIG_INVALID(
      `config.json has no valid "${error.issues[0]!.path.join('.') || 'version'}".`,
    )
  const isLocal =
    data.chainId === DEVNET_CHAIN_ID &&
    data.rpcUrls.every((rpcUrl) => LOOPBACK.includes(new URL(rpcUrl).hostname))
  return { ...data, devnet: isLocal ? data.devnet : undefined }
}

export async function loadConfig(): Promise<SiteConfig> {
  const json = await fetch('config.json')
    .then((response) => response.json())
    .catch(() => {
      throw errors.SITE_CONFIG_INVALID('config.json could not be read.')
    })
  return parseConfig(json)
}
