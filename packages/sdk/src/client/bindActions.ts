import type { Client } from 'viem'
import type { SottoContext } from '../ports/context.js'
import { publicAccountOf } from '../ports/context.js'
import type { AccountClient } from '../vault/account/transact.js'

type ActionsOf<First> = Record<string, (first: First, ...rest: never[]) => unknown>

/** Actions as a client has them: without their first argument. */
export type BoundActions<Actions> = {
  [Name in keyof Actions]: Actions[Name] extends (first: never, ...rest: infer Rest) => infer Result
    ? (...rest: Rest) => Result
    : never
}

function bind<First, Actions extends ActionsOf<First>>(
  first: () => First,
  actions: Actions,
): BoundActions<Actions> {
  const bound = Object.entries(actions).map(([name, action]) => [
    name,
    (...rest: never[]) => action(first(), ...rest),
  ])
  return Object.fromEntries(bound)
}

/** Binds functions that take a context first. `(client) => bindActions(client, { … })` is an extension. */
export const bindActions = <Actions extends ActionsOf<SottoContext>>(
  context: SottoContext,
  actions: Actions,
): BoundActions<Actions> => bind(() => context, actions)

/** As `bindActions`, for functions that read a contract through any viem client. */
export const bindReads = <Actions extends ActionsOf<Client>>(
  context: SottoContext,
  actions: Actions,
): BoundActions<Actions> => bind(() => context.publicClient, actions)

/** As `bindActions`, for functions that send from a viem client's account. */
export const bindWrites = <Actions extends ActionsOf<AccountClient>>(
  context: SottoContext,
  actions: Actions,
): BoundActions<Actions> =>
  bind(() => ({ ...context.client, account: publicAccountOf(context) }) as AccountClient, actions)
