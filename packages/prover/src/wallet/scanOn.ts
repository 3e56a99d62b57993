import { derivationPrefix, SCAN_BYTES } from '@sotto/protocol/internal'
import type { BlockingCore, Core } from '../core.js'

type Match = { index: number; shared: Uint8Array }

/** Trial decryption: the heads whose view tag matches under `ivk`, each with its shared secret. */
export type Scan = (ivk: Uint8Array, heads: Uint8Array) => Promise<Match[]>

/** Scans on the core's own threads if it is a `Core`, and otherwise on the caller's. */
export const scanOn =
  (core: Pick<BlockingCore, 'callNow'> | Core): Scan =>
  async (ivk, heads) => {
    const request = { inputs: [ivk, heads, derivationPrefix('note')] }
    const results = 'call' in core ? await core.call('scan', request) : core.callNow('scan', request)
    const matches: Match[] = []
    for (let end = SCAN_BYTES; end <= results.length; end += SCAN_BYTES)
      if (results[end - 1])
        matches.push({
          index: end / SCAN_BYTES - 1,
          shared: new Uint8Array(results.subarray(end - SCAN_BYTES, end - 1)),
        })
    results.fill(0)
    return matches
  }
