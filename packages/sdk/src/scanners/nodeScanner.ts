import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { SCAN_BYTES } from '@sotto/protocol/internal'
import { coreScan } from '@sotto/prover/internal/wallet'
import { createMutex } from '../base/mutex.js'
import type { ScanMatch, Scanner } from '../ports/scanner.js'
import { scanHeads } from './scanHeads.js'
import type { ScanJob } from './scanWorker.js'

/** Fewer notes than this take less time to scan than to hand to a thread. */
const NOTES_PER_THREAD = 256

async function scanOn(worker: Worker, job: ScanJob): Promise<ScanMatch[]> {
  // An idle worker must not keep the process alive.
  worker.ref()
  worker.postMessage(job)
  try {
    return (await once(worker, 'message'))[0]
  } finally {
    worker.unref()
  }
}

/**
 * Trial decryption for Node, and the default there. It uses Sotto's addon if a proof has had that compiled, and
 * OpenSSL's X25519 until then.
 *
 * @param options.threads - How many threads scan. Defaults to every core; 1 keeps to the caller's thread.
 * @example
 * createSottoClient({ client, vault, keys, scanner: nodeScanner({ threads: 2 }) })
 */
export function nodeScanner({ threads = availableParallelism() }: { threads?: number } = {}): Scanner {
  const workers: (Worker | undefined)[] = []
  const inTurn = createMutex()

  async function scanShare(share: number, job: ScanJob): Promise<ScanMatch[]> {
    try {
      workers[share] ??= new Worker(new URL('./scanWorker.js', import.meta.url), { execArgv: [] })
      return await scanOn(workers[share], job)
    } catch {
      // As when a bundler has left the worker's file behind.
      workers[share] = undefined
      return scanHeads(job.ivk, job.heads)
    }
  }

  const onOpenSsl: Scanner = (ivk, heads) =>
    inTurn(async () => {
      const count = heads.length / SCAN_BYTES
      const shares = Math.max(1, Math.min(threads, Math.floor(count / NOTES_PER_THREAD)))
      const size = Math.ceil(count / shares)
      const headsOf = (share: number): Uint8Array =>
        heads.slice(share * size * SCAN_BYTES, (share + 1) * size * SCAN_BYTES)
      const others = Array.from({ length: shares - 1 }, (_, i) =>
        scanShare(i, { ivk, heads: headsOf(i + 1) }),
      )
      const found = [scanHeads(ivk, headsOf(0)), ...(await Promise.all(others))]
      return found.flatMap((matches, share) =>
        matches.map(({ index, shared }) => ({ index: index + share * size, shared })),
      )
    })

  return async (ivk, heads) => {
    const isFew = heads.length < NOTES_PER_THREAD * SCAN_BYTES
    const onCore = await coreScan({ threads: isFew ? 1 : threads })
    return (await onCore?.(ivk, heads).catch(() => undefined)) ?? onOpenSsl(ivk, heads)
  }
}
