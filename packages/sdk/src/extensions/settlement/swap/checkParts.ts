import { decryptOutputs, isOwnAddress } from '@sotto/protocol/internal'
import { type SottoContext, viewingKeysOf } from '../../../ports/context.js'
import { readVault } from '../../../vault/askNodes.js'
import { errors } from '../errors.js'
import { dutiesOf, type Part, type SwapTerms } from './swap.js'

/** The digest packs a joinsplit's arrays end to end, so with other lengths a commitment here could be a nullifier there. */
async function checkShapes(context: SottoContext, parts: Part[]): Promise<void> {
  const circuits = await readVault(context, { functionName: 'circuits' })
  for (const { body } of parts) {
    const circuit = circuits.find(({ id, active }) => active && id === body.circuit)
    const lengths = [body.nullifiers, body.commitments, body.audit].map(({ length }) => length)
    if (!circuit || String(lengths) !== String([circuit.inputs, circuit.outputs, circuit.auditLength]))
      throw errors.SWAP_TAMPERED("A joinsplit of the swap does not have its circuit's shape.")
  }
}

/** Refuses unless each leg owed to this wallet has a note of its own in its payer's joinsplit. */
export async function checkParts(context: SottoContext, terms: SwapTerms, parts: Part[]): Promise<void> {
  const keys = viewingKeysOf(context)
  await checkShapes(context, parts)
  for (const [i, { legs }] of dutiesOf(terms).entries()) {
    const notes = decryptOutputs(keys, parts[i]!.body)
    for (const leg of legs.filter(({ to }) => isOwnAddress(keys, to))) {
      const at = notes.findIndex(
        ({ to, note }) => to === leg.to && note.assetId === leg.assetId && note.value === leg.amount,
      )
      const number = terms.legs.indexOf(leg) + 1
      if (at < 0)
        throw errors.SWAP_LEG_UNPAID(`No note in the operation pays leg ${number} to this wallet.`, {
          leg: number,
        })
      notes.splice(at, 1)
    }
  }
}
