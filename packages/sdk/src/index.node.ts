import { defaultProver } from '@sotto/prover'
import { createSottoClient as createClient, type SottoClient } from './client/createSottoClient.js'
import { createSottoContext as createContext } from './client/createSottoContext.js'
import type { SottoConfig, SottoContext } from './ports/context.js'
import { nodeScanner } from './scanners/nodeScanner.js'

export * from './index.js'

let shared: Required<Pick<SottoConfig, 'prover' | 'scanner'>> | undefined

/** In Node, clients share one native prover, so its keys are loaded once, and one native scanner. */
function withNodeDefaults(config: SottoConfig): SottoConfig {
  shared ??= { prover: defaultProver(), scanner: nodeScanner() }
  return { ...config, prover: config.prover ?? shared.prover, scanner: config.scanner ?? shared.scanner }
}

export const createSottoContext = (config: SottoConfig): SottoContext =>
  createContext(withNodeDefaults(config))

export const createSottoClient = (config: SottoConfig): SottoClient => createClient(withNodeDefaults(config))
