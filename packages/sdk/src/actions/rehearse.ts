import { isError } from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../ports/context.js'
import type { Store } from '../ports/store.js'
import { LEVEL_OPTIONS } from '../ports/store.js'
import type { Submitter } from '../ports/submitter.js'
import { memoryStore } from '../stores/memoryStore.js'

const end = (): Promise<never> => Promise.reject(errors.REHEARSAL_ENDED())

/** It quotes as `submitter` does, and sends nothing. */
function muted(submitter: Submitter): Submitter {
  const { sharing, through, call } = submitter
  return {
    ...submitter,
    quote: (parameters) => submitter.quote(parameters),
    status: (submission, options) => submitter.status(submission, options),
    submit: end,
    sharing: sharing && ((others) => muted(sharing.call(submitter, others))),
    through: through && ((parameters) => muted(through.call(submitter, parameters))),
    call: call && end,
  }
}

async function copyOf(store: Store): Promise<Store> {
  const rows = await store.exclusive((database) => database.iterator<string, Uint8Array>(LEVEL_OPTIONS).all())
  const copy = memoryStore()
  await copy.exclusive((database) =>
    database.batch(rows.map(([key, value]) => ({ type: 'put', key, value }) as const)),
  )
  return {
    ...copy,
    isAlive: async (owner) => owner === copy.owner || store.exclusive(() => store.isAlive(owner)),
  }
}

/**
 * Runs `work` for real, on a copy of the store, up to the first thing that it would sign or send. So it throws whatever
 * the real run would throw before then, and changes nothing. `work` must pass the context that it is given
 * to its actions, as in `rehearse(sotto, (context) => transfer(context, payment))`.
 */
export async function rehearse(
  context: SottoContext,
  work: (context: SottoContext) => Promise<unknown>,
): Promise<void> {
  const { store, submitter } = context
  // A client's own actions are bound to the real context, so they must not come along.
  const { openPool, onWarning, scanner } = context
  const plain = Object.fromEntries(
    Object.entries(context).filter(([, value]) => typeof value !== 'function'),
  ) as SottoContext
  const rehearsal = {
    ...plain,
    openPool,
    onWarning,
    scanner,
    isRehearsal: true,
    store: await copyOf(store),
    submitter: submitter && muted(submitter),
  }
  await work(rehearsal).catch((error: unknown) => {
    if (!isError(error, 'REHEARSAL_ENDED')) throw error
  })
}
