import type { Address } from 'viem'
import type { SottoContext } from '../ports/context.js'
import { readVault } from './askNodes.js'

/** A pending change to the vault's verifiers. `secondsLeft` stands still during a pause. */
export type VerifierProposal = {
  id: number
  verifier: Address
  change: 'add' | 'retire'
  secondsLeft: number
}

export async function readProposals(context: SottoContext): Promise<VerifierProposal[]> {
  const circuits = await readVault(context, { functionName: 'circuits' })
  const now = Number(await readVault(context, { functionName: 'unpausedTime' }))
  const proposals: VerifierProposal[] = []
  for (const { id, verifier, active } of circuits) {
    const dueAt = await readVault(context, { functionName: 'proposalDueAt', args: [id] })
    if (dueAt !== 0)
      proposals.push({
        id,
        verifier,
        change: active ? 'retire' : 'add',
        secondsLeft: Math.max(dueAt - now, 0),
      })
  }
  return proposals
}
