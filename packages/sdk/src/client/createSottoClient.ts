import * as actions from '../actions/index.js'
import { errors } from '../base/errors.js'
import type { SottoConfig, SottoContext } from '../ports/context.js'
import type { BoundActions } from './bindActions.js'
import { bindActions } from './bindActions.js'
import { createSottoContext } from './createSottoContext.js'

type Extendable = {
  /** A new client with an extension's actions too, as in `client.extend(payrollActions)`. This one is left as it is. */
  extend<Client extends SottoContext, Added extends object>(
    this: Client,
    extension: (client: Client) => Added,
  ): Client & Added
}

/** A context with every action bound to it: `sotto.transfer(…)` is `transfer(sotto, …)`. */
export type SottoClient = SottoContext & BoundActions<typeof actions> & Extendable

const extendable: Extendable = {
  extend(extension) {
    const added = extension(this)
    if (added instanceof Promise)
      throw errors.INVALID_ARGUMENT('An extension must return its actions, and not a promise of them.')
    return { ...this, ...added }
  },
}

export function createSottoClient(config: SottoConfig): SottoClient {
  const context = createSottoContext(config)
  return Object.assign(context, bindActions(context, actions), extendable)
}
