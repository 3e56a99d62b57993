import { errors } from '../base/errors.js'
import type { SottoConfig } from '../ports/context.js'

const METHODS = {
  store: ['exclusive', 'isAlive'],
  signer: ['sign'],
  source: ['records'],
  submitter: ['quote', 'submit'],
  prover: ['prove'],
} satisfies Partial<Record<keyof SottoConfig, string[]>>

/** Names a port that is not one, such as `memoryStore` without its call, before anything rests on it. */
export function checkPorts(config: SottoConfig): void {
  for (const [name, methods] of Object.entries(METHODS)) {
    const port = config[name as keyof typeof METHODS] as Record<string, unknown> | undefined
    const missing = port && methods.find((method) => typeof port[method] !== 'function')
    if (missing)
      throw errors.INVALID_ARGUMENT(`\`${name}\` must be an object with the method \`${missing}\`.`)
  }
}
