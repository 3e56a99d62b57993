import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { folderStore } from '@sotto/sdk/documents'
import { bareHex } from '@sotto/sdk/internal/schemas'
import { relayerErrors as errors } from '@sotto/sdk/relayer/wire'
import * as z from 'zod/mini'
import type { Defer, Service } from '../../service.js'
import { streamBody } from '../bodies.js'
import { BYTES, type Route, route } from '../route.js'

const UPLOADS_AT_ONCE = 16

const path = z.object({
  sha256: bareHex(32, 32, '64 lower-case hexadecimal digits'),
})

/** Keeps sealed documents under their hashes. The relayer can read none of them. */
export async function documentRoutes(
  { settings }: Service,
  dataDir: string | undefined,
  defer: Defer,
): Promise<Route[]> {
  const { documentBytes: maxBytes, documentStoreBytes: maxTotalBytes } = settings
  if (maxTotalBytes === 0) return []
  const folder = dataDir ? join(dataDir, 'documents') : await mkdtemp(join(tmpdir(), 'sotto-documents-'))
  if (!dataDir) defer(() => rm(folder, { recursive: true, force: true }))
  const store = folderStore(folder, { maxBytes, maxTotalBytes })
  const url = '/v1/documents/{sha256}'

  return [
    route({
      method: 'PUT',
      url,
      summary: 'Store a sealed document under its SHA-256',
      path,
      body: BYTES,
      answer: z.object({ hash: z.string(), size: z.int() }),
      weight: 10,
      atOnce: UPLOADS_AT_ONCE,
      atOncePerCaller: UPLOADS_AT_ONCE / 4,
      async handle({ path: { sha256 }, context }) {
        if (Number(context.req.header('content-length')) > maxBytes)
          throw errors.REQUEST_TOO_LARGE(`This store takes at most ${maxBytes} bytes at once.`)
        const { size, created } = await store.put(`0x${sha256}`, streamBody(context))
        return context.json({ hash: sha256, size }, created ? 201 : 200)
      },
    }),
    route({
      method: 'GET',
      url,
      summary: 'Read a sealed document',
      path,
      answer: BYTES,
      weight: 5,
      async handle({ path: { sha256 }, context }) {
        const stream = Readable.toWeb(Readable.from(await store.get(`0x${sha256}`), { objectMode: false }))
        return context.body(stream as ReadableStream, 200, {
          'content-type': BYTES,
          'cache-control': 'public, max-age=31536000, immutable',
        })
      },
    }),
  ]
}
