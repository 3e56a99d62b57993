// Seals and opens a file in a process of its own, and prints the most memory that it ever held on to.
import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { addressAt, keysFromSeed } from '@sotto/protocol'
import { folderStore, openDocument, relayerStore, sealDocument } from '@sotto/sdk/documents'

const [file, place] = process.argv.slice(2)
const store = place.startsWith('http') ? relayerStore(place) : folderStore(place)
const keys = keysFromSeed(new Uint8Array(64))

// The first collection finds the dead buffers and the second waits for them to be freed.
function liveBytes() {
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

const before = liveBytes()
let [reports, peak] = [0, 0]
const onProgress = () => {
  if (++reports % 200 === 0) peak = Math.max(peak, liveBytes() - before)
}

const content = () => createReadStream(file)
const { hash } = await sealDocument({ store, readers: [addressAt(keys)], content, onProgress })
const hasher = createHash('sha256')
for await (const chunk of (await openDocument({ store, hash, keys, onProgress })).content)
  hasher.update(chunk)
console.log(JSON.stringify({ digest: hasher.digest('hex'), peak }))
