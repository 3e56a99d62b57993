import type { Manifest } from '@sotto/artifacts'
import { explainError, type Keys, type Progress, SottoError } from '@sotto/sdk'
import type { Address } from 'viem'

/** Where a vault is, and what serves it. It is plain data, since it crosses to the worker. */
export type SottoSettings = {
  chainId: number
  vault: Address
  /** A folder with `NAME.json`, `NAME.wasm` and `NAME.zkey` for each circuit. */
  keysUrl: string
  /** The contents of those `NAME.json`. With them, the host of `keysUrl` need not be trusted. */
  manifests?: readonly Manifest[]
  /** Defaults to the RPC URLs of wagmi's chain. */
  rpcUrls?: readonly string[]
  /** Without one, the connected account submits every operation, and shows as its sender. */
  relayerUrl?: string
  /** The periphery's addresses by contract name. */
  contracts?: Readonly<Record<string, Address>>
  tokens?: Readonly<Record<string, Address>>
  pinnedEngines?: Readonly<Record<Address, Address>>
}

export type WorkerSetup = SottoSettings & {
  rpcUrls: readonly string[]
  nativeCurrency: { name: string; symbol: string; decimals: number }
  keys?: Keys
}

/** Who takes an operation to the chain. */
export type Submitting = {
  /** `false` has the connected account submit, though there is a relayer. */
  relayed?: boolean
  /** The most that the relayer may ask for one operation, in base units: one figure, or one for each token. */
  maxFee?: bigint | Readonly<Record<Address, bigint>>
}

export type Call = Submitting & { id: number; action: string; parameters?: object; account?: Address }

export type WalletRequest = { method: string; params?: unknown }

/** Structured cloning drops an error's own fields, so errors cross as data. */
export type Reply<Failure> = { value: unknown } | { failure: Failure }

export type SottoFailure = Pick<SottoError, 'code' | 'message' | 'hint' | 'facts'>

type WalletFailure = { code?: number; message: string }

/** What the page offers the worker. */
export type PageApi = {
  progress(id: number, progress: Progress): void
  warn(message: string): void
  request(request: WalletRequest): Promise<Reply<WalletFailure>>
}

/** What the worker offers the page. */
export type WorkerApi = {
  open(setup: WorkerSetup, page: PageApi): void
  call(call: Call): Promise<Reply<SottoFailure>>
  cancel(id: number): void
}

export function toFailure(thrown: unknown): SottoFailure {
  const { code, message, hint, facts } = explainError(thrown)
  return { code, message, hint, facts }
}

export function openReply(reply: Reply<SottoFailure>): unknown {
  if ('failure' in reply) throw new SottoError(reply.failure)
  return reply.value
}
