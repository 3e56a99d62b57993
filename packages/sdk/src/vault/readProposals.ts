import type { Address } from 'viem'
import { zeroAddress } from 'viem'
import type { Warning } from '../base/warnings.js'
import { warning } from '../base/warnings.js'
import type { SottoContext } from '../ports/context.js'
import { readVault } from './askNodes.js'

/** A pending change to the vault's verifiers. `secondsLeft` stands still during a pause. */
export type VerifierProposal = {
  id: number
  verifier: Address
  change: 'add' | 'retire'
  secondsLeft: number
}

export type VaultCircuit = {
  id: number
  verifier: Address
  inputs: number
  outputs: number
  auditLength: number
  active: boolean
}

const MAINTAINER = 1

/** The proposals that concern `circuits`, by default all. Once the maintainer has renounced, none can be enacted. */
export async function readProposals(
  context: SottoContext,
  circuits?: readonly VaultCircuit[],
): Promise<VerifierProposal[]> {
  const proposed: (VaultCircuit & { dueAt: number })[] = []
  for (const circuit of circuits ?? (await readVault(context, { functionName: 'circuits' }))) {
    const dueAt = await readVault(context, { functionName: 'proposalDueAt', args: [circuit.id] })
    if (dueAt !== 0) proposed.push({ ...circuit, dueAt })
  }
  if (proposed.length === 0) return []
  if ((await readVault(context, { functionName: 'holderOf', args: [MAINTAINER] })) === zeroAddress) return []
  const now = Number(await readVault(context, { functionName: 'unpausedTime' }))
  return proposed.map(({ id, verifier, active, dueAt }) => ({
    id,
    verifier,
    change: active ? 'retire' : 'add',
    secondsLeft: Math.max(dueAt - now, 0),
  }))
}

/** The verifiers that are waiting to be added. Only those could counterfeit. */
export const readAdditions = (
  context: SottoContext,
  circuits: readonly VaultCircuit[],
): Promise<VerifierProposal[]> =>
  readProposals(
    context,
    circuits.filter(({ active }) => !active),
  )

export function describeProposal({ id, verifier, change, secondsLeft }: VerifierProposal): string {
  const when = secondsLeft === 0 ? 'at any time' : `in ${Math.floor(secondsLeft / 3600)} h`
  return `The maintainer can ${change} the verifier ${verifier} (circuit ${id}) ${when}.`
}

export const proposalWarning = (proposal: VerifierProposal): Warning =>
  warning(
    'VERIFIER_PROPOSED',
    `${describeProposal(proposal)} A false one could take everything in the vault. Check it with \`sotto doctor\`, or withdraw first.`,
    proposal,
  )
