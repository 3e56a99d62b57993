// Prints what a wallet's single operations cost, in bare X25519 operations.
import * as protocol from '@sotto/protocol/internal'
import { useCore } from '@sotto/prover/internal/wallet'
import { bareRate, cpuSeconds } from '../bareX25519.js'

export type NoteCosts = { form: string; costs: Record<string, number> }

const COUNT = 500

useCore()
const keys = protocol.keysFromSeed(Uint8Array.of(1))
const addresses = Array.from({ length: COUNT }, (_, index) => protocol.addressAt(keys, index))
const notes: protocol.PublishedNote[] = []

function costOf(work: (index: number) => unknown): number {
  const started = cpuSeconds()
  for (let index = 0; index < COUNT; index++) work(index)
  return ((cpuSeconds() - started) / COUNT) * bareRate(2000)
}

const costs = {
  make: costOf((index) => {
    const noteSeed = protocol.createNoteSeed()
    notes.push(protocol.encryptNote({ to: addresses[index]!, assetId: 1n, value: 1n, noteSeed, keys }))
  }),
  open: costOf((index) => {
    if (!protocol.decryptNote(keys, notes[index]!)) throw new Error('A note did not open.')
  }),
  sign: costOf((index) => protocol.signMessage(keys.spendKey, BigInt(index))),
}
console.log(JSON.stringify({ form: protocol.arithmetic().name, costs } satisfies NoteCosts))
