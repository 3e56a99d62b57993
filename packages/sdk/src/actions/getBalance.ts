import type { TaskOptions } from '@sotto/protocol'
import type { TokenParameters } from '../base/token.js'
import { parseToken } from '../base/token.js'
import type { SottoContext } from '../ports/context.js'
import type { Amounts } from './getBalances.js'
import { getBalances } from './getBalances.js'

/** One token's balance, zero if the wallet has none. */
export async function getBalance(
  context: SottoContext,
  { id = 0n, ...parameters }: TokenParameters & TaskOptions,
): Promise<Amounts> {
  const token = parseToken(parameters.token)
  const total: Amounts = { available: 0n, pending: 0n, reserved: 0n }
  for (const balance of await getBalances(context, parameters))
    if (balance.token === token && balance.id === id)
      for (const part of ['available', 'pending', 'reserved', 'frozen'] as const)
        if (balance[part]) total[part] = (total[part] ?? 0n) + balance[part]
  return total
}
