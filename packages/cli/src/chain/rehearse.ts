import type { Account, Client } from 'viem'

const stop = (): Error => new Error('The rehearsal ends here.')

export type RehearseOptions = {
  /** Set if the first transaction holds a secret, which simulating it would show to the node. */
  isSecret?: boolean | undefined
}

/**
 * Runs an action up to its first signature, with an account that cannot give one. So a dry run makes the real
 * run's own checks, the simulation of its first transaction among them.
 */
export async function rehearse<Signing extends Client>(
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
