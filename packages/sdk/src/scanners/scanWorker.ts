import { parentPort } from 'node:worker_threads'
import { scanHeads } from './scanHeads.js'

export type ScanJob = { ivk: Uint8Array; heads: Uint8Array }

parentPort?.on('message', ({ ivk, heads }: ScanJob) => parentPort!.postMessage(scanHeads(ivk, heads)))
