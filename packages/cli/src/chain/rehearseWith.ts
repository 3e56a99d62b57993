import type { Account, Client } from 'viem'

const stop = (): Error => new Error('The rehearsal ends here.')

export type RehearseOptions = {
  /** Set if the first transaction holds a secret, which simulating it would show to the node. */
  isSecret?: boolean | undefined
}

/**
 * As the SDK's `rehearse`, for an action that takes a viem client and no vault. It runs up to its first signature,
 * with an account that cannot give one, so it makes the real run's checks and simulates its first transaction.
 */
export async function rehearseWith<Signing extends Client>(
  client: Signing,
  work: (client: Signing) => Promise<unknown>,
  { isSecret }: RehearseOptions = {},
): Promise<void> {
  let hasPassed = false
  const end = async (): Promise<never> => {
    hasPassed = true
    throw stop()
  }
  const signers = ['sign', 'signAuthorization', 'signMessage', 'signTransaction', 'signTypedData']
  const account =
    client.account &&
    ({ ...client.account, ...Object.fromEntries(signers.map((name) => [name, end])) } as Account)
  const request = (call: { method: string }, options: unknown): Promise<unknown> =>
    /^(eth|wallet)_send/.test(call.method) || (isSecret && call.method === 'eth_estimateGas')
      ? end()
      : client.request(call as never, options as never)
  // Its bound actions would sign with the real account, so only its plain fields are kept.
  const fields = Object.entries(client).filter(([, value]) => typeof value !== 'function')
  await work({ ...Object.fromEntries(fields), account, request } as Signing).catch((error: unknown) => {
    if (!hasPassed) throw error
  })
}
