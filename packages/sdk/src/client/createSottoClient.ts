import * as actions from '../actions/index.js'
import { createSottoContext, type SottoConfig, type SottoContext } from './context.js'

type Bound<Action> = Action extends (context: SottoContext, ...rest: infer Rest) => infer Result
  ? (...rest: Rest) => Result
  : never

/** A context with every action bound to it: `sotto.transfer(…)` is `transfer(sotto, …)`. */
export type SottoClient = SottoContext & { [Name in keyof typeof actions]: Bound<(typeof actions)[Name]> }

export function createSottoClient(config: SottoConfig): SottoClient {
  const context = createSottoContext(config)
  const bound = Object.entries(actions).map(([name, action]) => [
    name,
    (action as (context: SottoContext) => unknown).bind(null, context),
  ])
  return Object.assign(context, Object.fromEntries(bound))
}
