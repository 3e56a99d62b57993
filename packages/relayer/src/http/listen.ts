import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import type { Hono } from 'hono'
import { errors } from '../errors.js'
import type { Defer } from '../service.js'

const MAX_CONNECTIONS = 4096
/** How long requests under way may take to finish when the relayer stops. */
const DRAIN_MS = 5000
const TIMEOUTS = { headersTimeout: 15_000, requestTimeout: 600_000, keepAliveTimeout: 65_000 }

export async function listen(
  app: Hono,
  { host = '127.0.0.1', port = 0 }: { host?: string; port?: number },
  defer: Defer,
): Promise<string> {
  const server = createServer(TIMEOUTS, getRequestListener(app.fetch, { overrideGlobalObjects: false }))
  server.maxConnections = MAX_CONNECTIONS
  await once(server.listen(port, host), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw errors.CANNOT_LISTEN(
      `Port ${port} of ${host} ${code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`}.`,
    )
  })
  defer(async () => {
    const idle = setInterval(() => server.closeIdleConnections(), 50)
    const late = setTimeout(() => server.closeAllConnections(), DRAIN_MS)
    await once(server.close(), 'close')
    clearInterval(idle)
    clearTimeout(late)
  })
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`
}
