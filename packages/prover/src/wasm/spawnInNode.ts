import { Worker } from 'node:worker_threads'
import type { SpawnWorker } from './workerCore.js'

export const spawnInNode: SpawnWorker = ({ onReply, onError }) => {
  // The path holds from src as from dist. The parent's flags, such as --eval, are not for the worker.
  const worker = new Worker(new URL('../../dist/wasm/nodeWorker.js', import.meta.url), { execArgv: [] })
  worker.on('message', onReply)
  worker.on('error', (error) => onError(error.message))
  worker.on('exit', (code) => onError(`it exited with code ${code}`))
  return {
    post: (call, transfer) => worker.postMessage(call, transfer),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  }
}
