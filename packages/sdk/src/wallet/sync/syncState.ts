import type { SottoError, TaskOptions } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import { explainError } from '../../base/explain/explainError.js'
import { sleep } from '../../base/sleep.js'
import type { Ports } from '../../ports/openPorts.js'
import type { PoolHead } from '../../ports/pool.js'
import type { Source } from '../../ports/source.js'
import type { Rows } from '../rows.js'
import { type Checkpoint, loadState, saveState, type WalletState } from '../state.js'
import { applyPage } from './applyPage.js'
import { findCanonical, freshState, rollBack, withCheckpoint } from './checkpoints.js'
import { scanPages } from './scanPages.js'

/** Rounds over all the sources that may pass without the wallet getting any further. */
const MAX_ROUNDS = 5
const LAG_RETRIES = 3

export type SyncedState = WalletState & { head: PoolHead }

/** How far to step back before reading again. */
type Retreat = 'none' | 'lastRecord' | 'checkpoint'

const isAtHead = ({ cursor }: WalletState, head: PoolHead): boolean =>
  cursor.digest === head.digest && cursor.tree.size === head.size

/** A node behind the wallet is given time to catch up. One that stays behind is a chain that has shortened. */
async function readLeadingHead(ports: Ports, state: WalletState, task: TaskOptions): Promise<PoolHead> {
  for (let attempt = 1; ; attempt++) {
    const head = await ports.pool.head()
    if (head.block >= (state.checkpoints.at(-1)?.block ?? 0n) || attempt === LAG_RETRIES) return head
    await sleep(100 * attempt, task.signal)
  }
}

function assertBorn({ birthday = 0n }: Ports, { block }: PoolHead): void {
  if (birthday > block + 1n)
    throw errors.BIRTHDAY_NOT_REACHED(
      `The wallet's birthday is block ${birthday}, and the chain has only reached block ${block}.`,
      { birthday, head: block },
    )
}

/** Drops checkpoints that paired one fork's hash with another's digest, as two nodes behind one URL can cause. */
async function confirmed(ports: Ports, checkpoints: readonly Checkpoint[]): Promise<Checkpoint[]> {
  for (const [i, checkpoint] of [...checkpoints.entries()].reverse()) {
    const then = await ports.pool.headAt(checkpoint.block).catch(() => checkpoint)
    if (then.digest === checkpoint.digest) return checkpoints.slice(0, i + 1)
  }
  return []
}

async function stepBack(
  ports: Ports,
  rows: Rows,
  state: WalletState,
  { head, retreat }: { head: PoolHead; retreat: Retreat },
): Promise<WalletState> {
  const { cursor, checkpoints } = state
  const candidates = retreat === 'checkpoint' ? await confirmed(ports, checkpoints) : checkpoints
  const canonical = await findCanonical(ports, candidates, head)
  if (retreat === 'checkpoint' || canonical !== checkpoints.at(-1) || cursor.block > head.block)
    return canonical ? rollBack(rows, state, canonical) : freshState(ports, rows)
  if (retreat === 'none') return state
  const block = canonical && canonical.block > cursor.recordBlock ? canonical.block : cursor.recordBlock
  return { ...state, cursor: { ...cursor, block } }
}

async function readTo(
  ports: Ports,
  rows: Rows,
  state: WalletState,
  { head, source, task }: { head: PoolHead; source: Source; task: TaskOptions },
): Promise<void> {
  if (isAtHead(state, head) || state.cursor.block >= head.block) return
  const { block: start, tree, digest } = state.cursor
  const range = { start: { block: start, size: tree.size, digest }, toBlock: head.block, signal: task.signal }
  for await (const page of scanPages(ports, source, range)) {
    await applyPage(ports, rows, state, page)
    const [done, total] = [Number(page.toBlock - start), Number(head.block - start)]
    task.onProgress?.({ step: 'sync', message: 'Reading the vault', done, total })
    task.signal?.throwIfAborted()
  }
}

/**
 * Brings the wallet to the chain's head. Pages are saved as they come, so an interrupted sync carries on, but
 * it returns only a state whose digest is the vault's own: nothing that a source says is believed before then.
 */
export async function syncState(ports: Ports, rows: Rows, task: TaskOptions = {}): Promise<SyncedState> {
  const { sources } = ports
  let retreat: Retreat = 'none'
  let furthest = -1
  let failure: SottoError | undefined
  for (let attempt = 0, stalled = 0; stalled < MAX_ROUNDS * sources.length; attempt++, stalled++) {
    const saved = (await loadState(rows)) ?? (await freshState(ports, rows))
    const head = await readLeadingHead(ports, saved, task)
    assertBorn(ports, head)
    const state = await stepBack(ports, rows, saved, { head, retreat })
    try {
      await readTo(ports, rows, state, { head, source: sources[attempt % sources.length]!, task })
      if (isAtHead(state, head)) {
        if (state.checkpoints.at(-1)?.hash !== head.hash || state.cursor.block !== head.block) {
          const { size: _, ...mark } = head
          state.cursor = { ...state.cursor, block: head.block }
          state.checkpoints = withCheckpoint(state.checkpoints, { ...state.cursor, ...mark })
          await saveState(rows, state)
        }
        return { ...state, head }
      }
      failure = errors.SOURCE_INCOMPLETE()
    } catch (thrown) {
      task.signal?.throwIfAborted()
      failure = explainError(thrown)
      if (hasCode(failure, 'STORE_DAMAGED')) throw failure
    }

    // A gap is mended from the last record. If that does not help, some record already taken was false.
    const { size } = state.cursor.tree
    if (size > furthest && size < head.size) [furthest, stalled] = [size, 0]
    const isUnreachable = hasCode(failure, 'RPC_FAILED', 'HISTORY_PRUNED')
    const isFalse = size >= head.size || stalled >= 2 * sources.length
    retreat = isUnreachable ? 'none' : isFalse ? 'checkpoint' : 'lastRecord'
    if (isUnreachable && stalled >= sources.length) break
    if ((attempt + 1) % sources.length === 0) await sleep(100 * stalled, task.signal)
  }
  throw failure
}
