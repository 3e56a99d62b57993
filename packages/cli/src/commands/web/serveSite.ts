import { once } from 'node:events'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname } from 'node:path'
import { explainError } from '@sotto/sdk'
import { errors } from './errors.js'
import type { Site } from './site.js'
import { isLoopback } from './siteConfig.js'

export type ServeSiteOptions = { port: number; onError(message: string): void }

type Answer = { status: number; body: Uint8Array | string; type?: string }

const TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
}

async function answer({ files }: Site, { method, url = '/', headers }: IncomingMessage): Promise<Answer> {
  // Another site's name can be pointed at this computer, and config.json may hold an RPC provider's key.
  if (!isLoopback(`http://${headers.host}`))
    return { status: 403, body: 'This wallet is served to localhost only.' }
  if (method !== 'GET' && method !== 'HEAD') return { status: 405, body: 'Only GET and HEAD are served.' }
  const path = url.split('?')[0]!.slice(1) || 'index.html'
  const read = files.get(path)
  if (!read) return { status: 404, body: 'There is no such file.' }
  return { status: 200, body: await read(), type: TYPES[extname(path)] ?? 'application/octet-stream' }
}

export async function serveSite(
  site: Site,
  { port, onError }: ServeSiteOptions,
): Promise<{ url: string; stop(): void }> {
  const server = createServer(async (request, response) => {
    const {
      status,
      body,
      type = 'text/plain',
    } = await answer(site, request).catch((error): Answer => {
      onError(`${request.url}: ${explainError(error).message}`)
      return { status: 500, body: 'The file could not be read.' }
    })
    // The wallet keeps the keys in a cache of its own, checked by hash.
    response.writeHead(status, {
      ...site.headers,
      'Cache-Control': 'no-store',
      'Content-Type': type,
      'Content-Length': Buffer.byteLength(body),
    })
    response.end(body)
  })
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((cause: NodeJS.ErrnoException) => {
    throw errors.WEB_PORT_UNAVAILABLE(
      `Port ${port} is ${cause.code === 'EADDRINUSE' ? 'in use' : `not available (${cause.code})`}.`,
    )
  })
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: () => server.close().closeAllConnections(),
  }
}
