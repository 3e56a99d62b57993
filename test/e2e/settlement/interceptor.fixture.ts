import { decodeFunctionData, encodeFunctionData } from 'viem'
import { explainWith } from '../../../packages/sdk/dist/extensions/adapter/throughAdapter.js'

/** A relayer that first does as it likes with an adapter's call, and then sends the true one. */
export function interceptor({ client }, abi, meddle) {
  const through = ({ to, encode }) => ({
    quote: async () => ({}),
    status: async () => ({ state: 'pending' }),
    async submit({ operation }) {
      const data = encode(operation)
      /** Runs the call with its arguments changed, and returns the error's name. */
      const attempt = (change, gas) => {
        const { functionName, args } = structuredClone(decodeFunctionData({ abi, data }))
        change(...args)
        return client.call({ to, gas, data: encodeFunctionData({ abi, functionName, args }) }).then(
          () => 'accepted',
          (error) => explainWith(abi, error).facts.error,
        )
      }
      await meddle(attempt, operation)
      return { txHash: await client.sendTransaction({ to, data, gas: 8_000_000n }) }
    },
  })
  return { through }
}
