import { parentPort } from 'node:worker_threads'
import { serveCalls } from './workerCore.js'

parentPort!.on(
  'message',
  serveCalls((reply, transfer) => parentPort!.postMessage(reply, transfer)),
)
