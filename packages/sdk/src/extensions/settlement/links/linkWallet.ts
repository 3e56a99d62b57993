import type { TaskOptions } from '@sotto/protocol/internal'
import { canSpend, derive, fromHex, type Hex, keysFromSeed, toHex, toWord } from '@sotto/protocol/internal'
import { errors } from '../../../base/errors.js'
import { createSottoContext } from '../../../client/createSottoContext.js'
import { keysOf, type SottoContext, viewingKeysOf } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import { released, saveEntry } from '../../../wallet/journal.js'
import { sortNotes } from '../../../wallet/status.js'
import { withWallet } from '../../../wallet/withWallet.js'
import type { BearerLink } from './claimLink.js'

/** Starts the application data of a note that funds a link. A nonce follows it. */
const MARK = '0x6c6e6b01'

/** A link's wallet starts at a round block, so that the node it syncs from cannot tell which transfer funded it. */
const BIRTHDAY_STEP = 4096n

/** The nonce comes from the plan's id, so that every attempt at one plan funds the same link. */
export const linkDataOf = (context: SottoContext, planId: string): Hex =>
  `${MARK}${toHex(derive('link-nonce', viewingKeysOf(context).ovk, new TextEncoder().encode(planId)).subarray(0, 16)).slice(2)}`

export const isLinkData = (data: Hex | undefined): data is Hex => !!data?.startsWith(MARK)

export const birthdayBefore = (block: bigint): bigint => block - (block % BIRTHDAY_STEP)

/** From the spend key and the note's own data: the sender's words recover it, and a viewing key does not. */
export function linkSecretOf(context: SottoContext, data: Hex): Hex {
  const keys = keysOf(context)
  if (!canSpend(keys)) throw errors.MISSING_KEYS("A link's secret comes from the spend key.")
  return toHex(derive('link', toWord(keys.spendKey), fromHex(data)).subarray(0, 32))
}

/** The link's own wallet, with this client's nodes, store, prover and submitter. */
export const openLinkWallet = (
  context: SottoContext,
  { secret, birthday }: Pick<BearerLink, 'secret' | 'birthday'>,
): SottoContext =>
  createSottoContext({ ...context, keys: keysFromSeed(fromHex(secret)), signer: undefined, birthday })

/** Frees a link's note from a bound link's withdrawal, or from a claim that was interrupted. It can be spent only once anyway. */
export async function releaseLink(
  wallet: SottoContext,
  options: TaskOptions,
  except?: string,
): Promise<void> {
  const ports = await openPorts(wallet)
  await withWallet(ports, options, async (opened) => {
    for (const entry of sortNotes(opened).inFlight.filter(({ planId }) => !planId || planId !== except))
      await saveEntry(opened.rows, released(entry))
  })
}
