import type { SpawnWorker } from './workerCore.js'

export const spawnInBrowser: SpawnWorker = ({ onReply, onError }) => {
  // Bundlers look for this very expression.
  const worker = new Worker(new URL('./browserWorker.js', import.meta.url), { type: 'module' })
  worker.onmessage = (event) => onReply(event.data)
  worker.onerror = (event) => {
    event.preventDefault()
    onError(event.message || 'its script did not load')
  }
  return { post: (call, transfer) => worker.postMessage(call, transfer), stop: () => worker.terminate() }
}
