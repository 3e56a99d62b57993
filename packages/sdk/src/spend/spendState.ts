import type { SottoError } from '@sotto/protocol'
import type { UnsignedOperation } from '../operation/draft.js'
import type { Done } from './send/settle.js'

/**
 * Where a spend stands. Only `look` holds the store, and every other state but `done` can lead back to it. A client's
 * spends share their looks in a queue, which also sends again what a crash left unsent, and splits notes for them.
 *
 *     look ─┬─ pause ─── look     funds are on their way, or another call is at work on this payment
 *           ├─ merge ─── look     the notes are too many for one joinsplit
 *           ├─ follow ── done     an earlier attempt is pending; if it fails, pause
 *           ├─ pay ───── done     notes are reserved: sign, prove, submit and wait; if another device was first, look
 *           └─ done               an earlier attempt has settled
 */
export type SpendState =
  | { name: 'look' }
  | { name: 'pause'; reason: SottoError }
  | { name: 'merge'; unsigned: UnsignedOperation[] }
  | { name: 'pay'; unsigned: UnsignedOperation }
  | { name: 'follow'; id: string; mustResend: boolean }
  | { name: 'done'; settled: Done }
