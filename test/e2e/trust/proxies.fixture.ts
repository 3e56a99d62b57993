import { once } from 'node:events'
import { createServer as createHttpServer } from 'node:http'
import { connect, createServer } from 'node:net'
import { onTestFinished } from 'vitest'

/** A proxy on loopback that notes each host asked for, and joins every caller to `port` on loopback, whatever it asked. */
export async function startTunnel(kind, port) {
  const hosts = new Set()
  function join(near, host, greeting) {
    hosts.add(host)
    const far = connect(port, '127.0.0.1')
    for (const socket of [near, far]) socket.on('error', () => [near.destroy(), far.destroy()])
    near.write(greeting)
    near.pipe(far).pipe(near)
  }
  async function socks(near) {
    await once(near, 'data')
    near.write(Uint8Array.of(5, 0))
    const [request] = await once(near, 'data')
    const host = request[3] === 3 ? request.subarray(5, -2).toString() : request.subarray(4, 8).join('.')
    join(near, host, Uint8Array.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0))
  }
  const server =
    kind === 'http'
      ? createHttpServer().on('connect', ({ url }, near) =>
          join(near, url.split(':')[0], 'HTTP/1.1 200 OK\r\n\r\n'),
        )
      : createServer(socks)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return { url: `${kind}://127.0.0.1:${server.address().port}`, hosts, stop: () => server.close() }
}
