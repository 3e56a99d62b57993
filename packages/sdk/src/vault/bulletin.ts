import type { Hex } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { verifierAbi } from '../abis/verifier.js'
import type { Result } from '../base/explain/explainError.js'
import { tryCatch } from '../base/explain/explainError.js'
import type { SottoContext } from '../ports/context.js'
import type { Deployment } from '../ports/deployment.js'
import type { PoolHead } from '../ports/pool.js'
import { readVault, readView } from './askNodes.js'
import type { Fees } from './readFees.js'
import { readFees } from './readFees.js'
import type { VaultCircuit } from './readProposals.js'
import { proposalWarning, readAdditions } from './readProposals.js'

/** What the vault says to everyone at one block. Each part keeps its own failure, for the spend that needs it. */
export type Bulletin = {
  head: PoolHead
  anchor: Result<Hex>
  fees: Result<Fees>
  pausedUntil: Result<number>
  circuits: Result<ActiveCircuit[]>
}

export type ActiveCircuit = VaultCircuit & VerifierFacts

type VerifierFacts = { keyHash: Hex | undefined; isDevelopment: boolean }

type Kept = { latest?: Bulletin; verifiers: Map<Address, VerifierFacts>; told: Set<string> }

function keptBy({ cache }: SottoContext): Kept {
  cache.pool ??= { verifiers: new Map(), told: new Set() } satisfies Kept
  return cache.pool as Kept
}

export function answerOf<T>(result: Result<T>): T {
  if (!result.ok) throw result.error
  return result.value
}

/** A verifier is asked once, since its key is part of its code. */
async function readVerifier(
  context: SottoContext,
  { isLocal }: Deployment,
  address: Address,
): Promise<VerifierFacts> {
  const { verifiers } = keptBy(context)
  if (!verifiers.has(address)) {
    const verifier = { abi: verifierAbi, address }
    const [keyHash, isDevelopment] = await Promise.all([
      readView(context, { ...verifier, functionName: 'keyHash' }).catch((error: unknown) =>
        isError(error, 'CONTRACT_REVERTED') ? undefined : Promise.reject(error),
      ),
      !isLocal && readView(context, { ...verifier, functionName: 'isDevelopment' }),
    ])
    verifiers.set(address, { keyHash, isDevelopment })
  }
  return verifiers.get(address)!
}

/** Tells a client once of each verifier that is waiting to be added. */
async function tellOfProposals(context: SottoContext, circuits: readonly VaultCircuit[]): Promise<void> {
  const { told } = keptBy(context)
  for (const proposal of await readAdditions(context, circuits)) {
    const name = `${proposal.id} ${proposal.secondsLeft === 0}`
    if (told.has(name)) continue
    told.add(name)
    context.onWarning(proposalWarning(proposal).message)
  }
}

async function readCircuits(
  context: SottoContext,
  deployment: Deployment,
  blockNumber: bigint,
): Promise<ActiveCircuit[]> {
  const circuits = await readVault(context, { functionName: 'circuits', blockNumber })
  await tellOfProposals(context, circuits)
  return Promise.all(
    circuits
      .filter(({ active }) => active)
      .map(async (circuit) => ({
        ...circuit,
        ...(await readVerifier(context, deployment, circuit.verifier)),
      })),
  )
}

/** Asks the same questions whatever the wallet holds or means to do, and asks them once for each block. */
export async function readBulletin(
  context: SottoContext,
  deployment: Deployment,
  head: PoolHead,
): Promise<Bulletin> {
  const kept = keptBy(context)
  if (kept.latest?.head.hash === head.hash) return kept.latest
  const { block: blockNumber, size } = head
  const parts = await Promise.all([
    tryCatch(readVault(context, { functionName: 'anchors', args: [size], blockNumber })),
    tryCatch(readFees(context, blockNumber)),
    tryCatch(readVault(context, { functionName: 'pausedUntil', blockNumber })),
    tryCatch(readCircuits(context, deployment, blockNumber)),
  ])
  const [anchor, fees, pausedUntil, circuits] = parts
  const bulletin = { head, anchor, fees, pausedUntil, circuits }
  if (parts.every(({ ok }) => ok)) kept.latest = bulletin
  return bulletin
}
