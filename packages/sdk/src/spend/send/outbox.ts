import type { Operation } from '@sotto/protocol/internal'
import { shapeOf } from '@sotto/protocol/internal'
import type { Result } from '../../base/explain/explainError.js'
import { tryCatch } from '../../base/explain/explainError.js'
import { createMutex } from '../../base/mutex.js'
import { sleep } from '../../base/sleep.js'
import { perLane } from '../../ports/lane.js'
import type { Ports } from '../../ports/openPorts.js'
import type { Batching, Bulk } from '../../ports/pool.js'
import type { Submission } from '../../ports/submitter.js'

/** Milliseconds for which a proved operation waits for the next of its kind, and for a full batch. */
const LINGER = { next: 10_000, full: 60_000 }

type Letter = {
  operation: Operation
  postedAt: number
  signal: AbortSignal | undefined
  answer(sent: Promise<Submission>): void
}

type Outbox = {
  letters: Letter[]
  /** Operations that are reserved, and still being signed or proved. */
  making: number
  isSending?: boolean
  napping?: AbortController
}

const outboxOf = perLane((): Outbox => ({ letters: [], making: 0 }))

export const batchingOf = ({ pool, submitter }: Ports): Batching | undefined =>
  submitter === pool.submitter ? pool.batching : undefined

export const backlogOf = (ports: Ports): number => outboxOf(ports).making

/** Says that an operation is being made, so that a batch waits for it. Call what it returns once it is here, or has failed. */
export function expectOperation(ports: Ports): () => void {
  const outbox = outboxOf(ports)
  let isAwaited = true
  outbox.making++
  return () => {
    if (isAwaited) outbox.making--
    isAwaited = false
    outbox.napping?.abort()
  }
}

/** A payout or a policy shows its token, and would show the token of any private transfer beside it. */
const showsToken = ({ payouts, joinsplits }: Operation): boolean =>
  payouts.length > 0 || joinsplits.some(({ policyId }) => policyId !== 0)

function bulkOf({ operation: { joinsplits, payouts } }: Letter): Bulk {
  const joinsplit = joinsplits[0]!
  const ciphertextBytes = joinsplit.ciphertexts.length / 2 - 1
  return { shape: shapeOf(joinsplit)!, ciphertextBytes, payouts: payouts.length, treeSize: joinsplit.size }
}

/** A batch that is refused is halved, until each operation that is at fault has gone alone and has its own answer. */
async function send(ports: Ports, letters: readonly Letter[]): Promise<void> {
  const operations = letters.map(({ operation }) => operation)
  if (letters.length === 1) {
    const sent = ports.submitter.submit({ operation: operations[0]! })
    letters[0]!.answer(sent)
    return void (await tryCatch(sent))
  }
  const sent = await tryCatch(batchingOf(ports)!.submit(operations))
  if (sent.ok && !sent.value) {
    await send(ports, letters.slice(0, letters.length / 2))
    return send(ports, letters.slice(letters.length / 2))
  }
  for (const { answer } of letters)
    answer(sent.ok ? Promise.resolve({ txHash: sent.value, isShared: true }) : Promise.reject(sent.error))
}

/** How much longer these may wait for company. One whose caller has stopped goes now, as it would have alone. */
function patienceOf(letters: readonly Letter[]): number {
  if (letters.length === 0) return LINGER.next
  if (letters.some(({ signal }) => signal?.aborted)) return 0
  return Math.min(letters.at(-1)!.postedAt + LINGER.next, letters[0]!.postedAt + LINGER.full) - Date.now()
}

async function empty(ports: Ports, outbox: Outbox): Promise<void> {
  outbox.isSending = true
  let fit: Result<(bulks: readonly Bulk[]) => number> | undefined
  while (outbox.letters.length > 0) {
    if (outbox.letters.length > 1) fit ??= await tryCatch(batchingOf(ports)!.measure())
    const kinds = [true, false].map((shows) =>
      outbox.letters.filter(({ operation }) => showsToken(operation) === shows),
    )
    const batches = kinds.map((alike) => alike.slice(0, fit?.ok ? fit.value(alike.map(bulkOf)) : 1))
    const naps = kinds.map((alike) => (outbox.making > 0 ? patienceOf(alike) : 0))
    const batch = batches.find(({ length }, i) => length > 0 && (naps[i]! <= 0 || length < kinds[i]!.length))
    outbox.napping = new AbortController()
    if (batch) outbox.letters = outbox.letters.filter((letter) => !batch.includes(letter))
    await (batch ? send(ports, batch) : tryCatch(sleep(Math.min(...naps), outbox.napping.signal)))
  }
  outbox.isSending = false
}

export type PostOptions = {
  signal?: AbortSignal | undefined
  /** Set where one call has many operations. A submitter gets those in turn, since it may have one nonce for them all. */
  isOneOfMany?: boolean
}

const submitting = perLane(createMutex)

/** Hands an operation to the submitter. From the user's own account, those that are made together share transactions. */
export function post(
  ports: Ports,
  operation: Operation,
  { signal, isOneOfMany }: PostOptions,
): Promise<Submission> {
  const [joinsplit, other] = operation.joinsplits
  if (!batchingOf(ports) || other || !joinsplit || !shapeOf(joinsplit)) {
    const submit = (): Promise<Submission> => ports.submitter.submit({ operation, signal })
    return isOneOfMany ? submitting(ports)(submit) : submit()
  }
  const outbox = outboxOf(ports)
  return new Promise((answer) => {
    outbox.letters.push({ operation, answer, signal, postedAt: Date.now() })
    if (outbox.isSending) outbox.napping?.abort()
    else void empty(ports, outbox)
  })
}
