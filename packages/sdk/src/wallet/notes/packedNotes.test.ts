import { heightOf } from '@sotto/protocol/internal'
import { MemoryLevel } from 'memory-level'
import { pad } from 'viem'
import { expect, test } from 'vitest'
import { openRows } from '../rows.js'
import { firstGrown } from './firstGrown.js'
import { loadHeld, saveHeld, toHeld } from './heldNotes.js'
import { markOf } from './noteRows.js'
import { cutSpentLog, loadSpentLog, logSpent, searchSpentLog } from './spentLog.js'

const open = () => openRows(new MemoryLevel(), { chainId: 1, vault: pad('0x01', { size: 20 }) })

function noteAt(index) {
  const assetId = index % 3 === 0 ? 2n ** 48n + 1n : 2n
  const n = BigInt(index)
  return {
    index,
    assetId,
    asset: { assetId, standard: 'erc20', token: pad('0x70', { size: 20 }), id: 0n },
    address: `sotto1${index % 2}`,
    value: index % 5 === 0 ? 2n ** 128n - 1n - n : n + 1n,
    position: 2 ** 32 - 4000 + index,
    blockNumber: 2n ** 40n + n,
    nullifier: 2n ** 250n + 7n * n,
    commitment: 2n ** 251n - n,
    earmark: `0x${(2n ** 64n - 1n - n * 65_537n).toString(16)}`,
    spent: { blockNumber: n },
  }
}

test('unspent notes come back as they were packed, across rows that fill and empty', async () => {
  const rows = await open()
  const all = Array.from({ length: 1300 }, (_, i) => toHeld(noteAt(i)))
  const changes = new Map()
  saveHeld(changes, all, all)
  const isKept = ({ index }) => index < 500 || (index >= 1024 && index % 2 === 0)
  await rows.write(changes)
  changes.clear()
  const kept = all.filter(isKept)
  saveHeld(
    changes,
    kept,
    all.filter((note) => !isKept(note)),
  )
  await rows.write(changes)
  expect(await loadHeld(rows, kept.length)).toEqual(kept)
  await expect(loadHeld(rows, kept.length + 1)).rejects.toMatchObject({ code: 'STORE_DAMAGED' })
})

test.each([0, 1022, 1023, 1024, 2047, 2499])(
  'the log of spends can be cut at block %i, and grows again',
  async (block) => {
    const rows = await open()
    const notes = Array.from({ length: 2500 }, (_, i) => noteAt(i))
    async function change(work) {
      const changes = new Map()
      const result = await work(changes)
      await rows.write(changes)
      return result
    }
    const found = async (count) =>
      searchSpentLog(
        await loadSpentLog(rows, count),
        'nullifier',
        new Set(notes.map(({ nullifier }) => markOf(nullifier))),
      )
    await change((changes) => logSpent(rows, changes, 0, notes))
    const revived = await change((changes) => cutSpentLog(rows, changes, 2500, BigInt(block)))
    expect([revived.length, (await found(block + 1)).length]).toEqual([2499 - block, block + 1])
    await change((changes) => logSpent(rows, changes, block + 1, notes.slice(block + 1)))
    expect(await found(2500)).toEqual(notes.map(({ index }) => ({ index })))
  },
)

test('the paths that grow are exactly those from `firstGrown` on', () => {
  for (let before = 1; before < 70; before++)
    for (let after = before; after < 140; after += 3) {
      const grown = Array.from({ length: before }, (_, at) => heightOf(at, after) > heightOf(at, before))
      expect(grown).toEqual(grown.map((_, at) => at >= firstGrown(before, after)))
    }
})
