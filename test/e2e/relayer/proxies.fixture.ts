import { once } from 'node:events'
import { createServer as createHttpServer, type RequestListener } from 'node:http'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import { json } from 'node:stream/consumers'

export async function serve(listener: RequestListener) {
  const server = createHttpServer(listener).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: () => void server.close().closeAllConnections(),
  }
}

export type RpcRequest = { id: number; method: string; params: unknown[] }
export type RpcAnswer = { result?: unknown; error?: { code: number; message: string } } | 'hang up'
/** Answers a request in the node's place, or leaves it to the node by returning nothing. */
export type Meddle = (
  request: RpcRequest,
  forward: () => Promise<RpcAnswer>,
) => Promise<RpcAnswer | undefined> | RpcAnswer | undefined

/** A node that can be made to misbehave. */
export async function rpcProxy(rpcUrl: string) {
  const control: { meddle?: Meddle; calls: string[] } = { calls: [] }
  const server = await serve(async (incoming, response) => {
    try {
      const request = (await json(incoming)) as RpcRequest
      const headers = { 'content-type': 'application/json' }
      const forward = async () =>
        (await fetch(rpcUrl, { method: 'POST', body: JSON.stringify(request), headers })).json()
      control.calls.push(request.method)
      const answer = (await control.meddle?.(request, forward)) ?? (await forward())
      if (answer === 'hang up') response.destroy()
      else response.writeHead(200, headers).end(JSON.stringify({ jsonrpc: '2.0', id: request.id, ...answer }))
    } catch {
      response.destroy()
    }
  })
  return Object.assign(control, server)
}

/** The test database, behind a connection that can be cut. */
export async function databaseProxy(databaseUrl: string) {
  const target = new URL(databaseUrl)
  const sockets = new Set<Socket>()
  let isUp = true
  const server = createServer((near) => {
    if (!isUp) return void near.destroy()
    const far = connect(Number(target.port || 5432), target.hostname)
    for (const socket of [near, far]) {
      sockets.add(socket.setNoDelay())
      socket
        .on('error', () => socket.destroy())
        .on('close', () => [sockets.delete(socket), near.destroy(), far.destroy()])
    }
    near.pipe(far).pipe(near)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  function setUp(value: boolean): void {
    isUp = value
    if (!isUp) for (const socket of sockets) socket.destroy()
  }
  const url = Object.assign(new URL(databaseUrl), {
    host: `127.0.0.1:${(server.address() as AddressInfo).port}`,
  }).href
  return { url, setUp, stop: () => [setUp(false), server.close()] }
}
