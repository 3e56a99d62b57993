import { serveCalls } from './workerCore.js'

const serve = serveCalls((reply, transfer) => self.postMessage(reply, { transfer }))
self.addEventListener('message', (event) => serve(event.data))
