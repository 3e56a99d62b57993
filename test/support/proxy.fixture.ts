import { once } from 'node:events'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { createPublicClient, http } from 'viem'
import { onTestFinished } from 'vitest'

/**
 * A node on loopback that behaves as `answer` says. `answer(call, forward)` returns `{ result }` or `{ error }`,
 * with an optional HTTP `status` and `headers`, or nothing to let the real node answer.
 */
export async function startProxy(rpcUrl, answer = () => undefined) {
  const calls = []
  const forward = async ({ method, params }) => {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params })
    return (
      await fetch(rpcUrl, { method: 'POST', headers: { 'content-type': 'application/json' }, body })
    ).json()
  }
  const server = createServer(async (request, response) => {
    const call = await json(request)
    calls.push(call)
    const { status = 200, headers, ...reply } = (await answer(call, forward)) ?? (await forward(call))
    response.writeHead(status, { 'content-type': 'application/json', ...headers })
    response.end(JSON.stringify({ jsonrpc: '2.0', ...reply, id: call.id }))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  const url = `http://127.0.0.1:${server.address().port}`
  return { url, calls, publicClient: createPublicClient({ transport: http(url, { retryDelay: 5 }) }) }
}

/** An `answer` for `eth_getLogs` alone, given the range asked for. */
export const onLogs = (answer) => (call, forward) => {
  if (call.method !== 'eth_getLogs') return undefined
  const [from, to] = [Number(call.params[0].fromBlock), Number(call.params[0].toBlock)]
  return answer({ from, to, span: to - from + 1, logs: async () => (await forward(call)).result })
}
