import { relayerErrors as errors } from '@sotto/sdk/relayer/wire'
import type { Service } from '../service.js'
import type { Route } from './route.js'

export type Turns = <T>(caller: string, work: () => Promise<T>) => Promise<T>

const AT_ONCE = 256

/** Bounds one route's requests under way, in all and for each caller. */
export function openTurns(
  { fullRoutes }: Service,
  { method, url, atOnce = AT_ONCE, atOncePerCaller = atOnce }: Route,
): Turns {
  const callers: string[] = []
  const name = `${method} ${url}`
  return async (caller, work) => {
    if (callers.length >= atOnce || callers.filter((other) => other === caller).length >= atOncePerCaller)
      throw errors.RELAYER_BUSY('Too many of these requests are under way.')
    if (callers.push(caller) === atOnce) fullRoutes.add(name)
    try {
      return await work()
    } finally {
      callers.splice(callers.indexOf(caller), 1)
      fullRoutes.delete(name)
    }
  }
}
