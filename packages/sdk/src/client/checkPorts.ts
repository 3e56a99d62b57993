import { errors } from '../base/errors.js'
import type { SottoConfig } from '../ports/context.js'

const METHODS = {
  store: ['exclusive', 'isAlive'],
  signer: ['sign'],
  source: ['records'],
  submitter: ['quote', 'submit', 'status', 'through', 'sharing', 'call'],
  prover: ['prove', 'key'],
} satisfies Partial<Record<keyof SottoConfig, string[]>>

/**
 * Names a port that is not one, such as `memoryStore` without its call, before anything rests on it. One method is
 * enough, since a program may leave out those that it never reaches.
 */
export function checkPorts(config: SottoConfig): void {
  for (const [name, methods] of Object.entries(METHODS)) {
    const port = config[name as keyof typeof METHODS] as Record<string, unknown> | undefined
    if (port && !methods.some((method) => typeof port[method] === 'function'))
      throw errors.INVALID_ARGUMENT(`\`${name}\` must be an object with the method \`${methods[0]}\`.`)
  }
}
