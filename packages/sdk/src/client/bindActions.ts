import type { Client } from 'viem'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../ports/context.js'
import { publicAccountOf } from '../ports/context.js'
import type { AccountClient } from '../vault/account/transact.js'

type ActionsOf<First, Result = unknown> = Record<string, (first: First, ...rest: never[]) => Result>

/** Actions as a client has them: without their first argument. */
export type BoundActions<Actions> = {
  [Name in keyof Actions]: Actions[Name] extends (first: never, ...rest: infer Rest) => infer Result
    ? (...rest: Rest) => Result
    : never
}

function bindEach<Actions extends object>(
  actions: Actions,
  bind: (action: Actions[keyof Actions]) => unknown,
): BoundActions<Actions> {
  return Object.fromEntries(
    Object.entries(actions).map(([name, action]) => [name, bind(action)]),
  ) as BoundActions<Actions>
}

/** Binds functions that take a context first. `(client) => bindActions(client, { … })` is an extension. */
export function bindActions<Context extends SottoContext, Actions extends ActionsOf<Context>>(
  context: Context,
  actions: Actions,
): BoundActions<Actions> {
  if (typeof context.openPool !== 'function')
    throw errors.INVALID_ARGUMENT(
      'This extension is for a Sotto client, from createSottoClient, and not for a viem client.',
    )
  return bindEach(actions, (action) => action.bind(null, context))
}

/** As `bindActions`, for functions that read a contract through any viem client. */
export const bindReads = <Actions extends ActionsOf<Client>>(
  context: SottoContext,
  actions: Actions,
): BoundActions<Actions> => bindEach(actions, (action) => action.bind(null, context.publicClient))

/** As `bindActions`, for functions that send from a viem client's account. */
export const bindWrites = <Actions extends ActionsOf<AccountClient, Promise<unknown>>>(
  context: SottoContext,
  actions: Actions,
): BoundActions<Actions> =>
  bindEach(actions, (action) => async (...rest: never[]) => {
    publicAccountOf(context)
    return action(context.client as AccountClient, ...rest)
  })
