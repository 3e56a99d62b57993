import { canView, isInTree, SHAPES, type TaskOptions } from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import { tryCatch } from '../base/explain/explainError.js'
import { keysOf, proverOf, type SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { findCircuit } from '../spend/reserve/findCircuit.js'
import { readVault } from '../vault/askNodes.js'
import { readBlock } from '../vault/readHead.js'
import { describeProposal, readProposals } from '../vault/readProposals.js'
import { hasGeneratedCode } from '../vault/verifierCode.js'
import { readNotes } from '../wallet/notes/noteRows.js'
import { checkPage } from '../wallet/sync/checkPage.js'
import { vaultStart } from '../wallet/sync/checkpoints.js'
import { withWallet } from '../wallet/withWallet.js'
import { getHistory } from './getHistory.js'

export type Diagnosis = {
  name: 'rpc' | 'deployment' | 'verifiers' | 'proposals' | 'source' | 'store'
  ok: boolean
  detail: string
  hint?: string
}

type Check = (
  context: SottoContext,
  options: TaskOptions,
) => Promise<string | Pick<Diagnosis, 'detail' | 'hint'>>

const checks: Record<Diagnosis['name'], Check> = {
  async rpc({ nodes, vault }) {
    const heads = await Promise.all(nodes.map((node) => readBlock({ nodes: [node], vault }, 'latest')))
    return `At block ${heads.map(({ block }) => block).join(', ')}.`
  },
  async deployment(context) {
    const { pool } = await openPorts(context)
    const { chainId, deployedAt } = pool.deployment
    if ((await pool.pausedUntil()) > (await pool.block('latest')).timestamp) throw errors.VAULT_PAUSED()
    return `A vault on chain ${chainId}, since block ${deployedAt}.`
  },
  async verifiers(context, options) {
    const prover = proverOf(context)
    const ports = await openPorts(context)
    await ports.pool.assertRealKeys()
    const circuits = await readVault(context, { functionName: 'circuits' })
    const active = circuits.filter((circuit) => circuit.active)
    for (const { id, verifier } of active)
      if (!(await hasGeneratedCode(context, verifier)))
        throw errors.VERIFIER_UNKNOWN(
          `The code of the verifier ${verifier} (circuit ${id}) is not what Sotto generates.`,
          { verifier },
        )
    const [matched, retired] = [new Set<number>(), [] as string[]]
    for (const shape of Object.values(SHAPES))
      if ((await ports.pool.findCircuit(shape)) === undefined) retired.push(shape.name)
      else matched.add(await findCircuit(ports, shape, options))
    const { development } = await prover.key('open-transfer', options)
    const detail = `${retired.length === 0 ? 'All six' : `Retired: ${retired.join(', ')}. The others`} match the local keys${development ? ', which are development keys: anyone can forge under them' : ''}.`
    const others = active
      .filter(({ id }) => !matched.has(id))
      .map(({ id, verifier }) => `${verifier} (circuit ${id})`)
    if (others.length === 0) return detail
    return {
      detail: `${detail} Also active: ${others.join(', ')}.`,
      hint: 'Whoever made the key of an active verifier may be able to counterfeit. Check its ceremony.',
    }
  },
  async proposals(context) {
    const proposals = await readProposals(context)
    if (proposals.length === 0) return 'No change of verifier is pending.'
    const lines: string[] = []
    for (const proposal of proposals) {
      lines.push(describeProposal(proposal))
      if (proposal.change === 'retire') continue
      const isGenerated = await hasGeneratedCode(context, proposal.verifier)
      lines.push(isGenerated ? "Its code is Sotto's." : 'Its code is NOT what Sotto generates.')
    }
    const detail = lines.join(' ')
    if (proposals.every(({ change }) => change === 'retire')) return detail
    return {
      detail,
      hint: 'A false verifier can counterfeit. Check its keys, or withdraw before it is added.',
    }
  },
  async source(context, { signal }) {
    const { pool } = await openPorts(context)
    const { block, digest } = vaultStart(pool.deployment)
    const range = { vault: context.vault, fromBlock: block + 1n, toBlock: (await pool.head()).block, signal }
    for await (const page of context.source!.records(range))
      return `The first page of "${context.source!.name}" is in order, with ${checkPage({ block, digest, size: 0 }, page).records.length} records.`
    throw errors.SOURCE_INCOMPLETE('The source gave no page. The wallet falls back to its RPC nodes.')
  },
  async store(context, options) {
    const count = await withWallet(await openPorts(context), options, async ({ rows, held, cursor }) => {
      const unspent = canView(keysOf(context)) ? await readNotes(rows, held) : []
      if (!unspent.every((note) => isInTree(cursor.tree, note.commitment, note))) throw errors.STORE_DAMAGED()
      return unspent.length
    })
    const { length } = await getHistory(context, options)
    return `It matches the vault's digest. Unspent notes: ${count}. History entries: ${length}.`
  },
}

/** Checks the RPC nodes, the deployment, the verifiers and any pending change to them, and the store, which it repairs. */
export async function diagnose(context: SottoContext, options: TaskOptions = {}): Promise<Diagnosis[]> {
  const results: Diagnosis[] = []
  for (const [name, check] of Object.entries(checks) as [Diagnosis['name'], Check][]) {
    if ((name === 'store' && !context.keys) || (name === 'source' && !context.source)) continue
    const result = await tryCatch(check(context, options))
    results.push(
      result.ok
        ? { name, ok: true, ...(typeof result.value === 'string' ? { detail: result.value } : result.value) }
        : { name, ok: false, detail: result.error.message, hint: result.error.hint },
    )
  }
  return results
}
