import type { Shape, TaskOptions } from '@sotto/protocol'
import { parseAbi } from 'viem'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../client/context.js'
import { readVault, readView } from './askNodes.js'
import { checkDeployment } from './checkDeployment.js'

const abi = parseAbi([
  'function keyHash() pure returns (bytes32)',
  'function isDevelopment() pure returns (bool)',
])

/** Refuses a vault in which anyone could counterfeit, unless its chain is local. */
export async function assertRealKeys(context: SottoContext): Promise<void> {
  if ((await checkDeployment(context)).isLocal) return
  const circuits = (await readVault(context, { functionName: 'circuits' })).filter(({ active }) => active)
  const flags = await Promise.all(
    circuits.map(({ verifier }) =>
      readView(context, { abi, address: verifier, functionName: 'isDevelopment' }),
    ),
  )
  if (flags.includes(true)) throw errors.DEVELOPMENT_KEYS()
}

/** The id of the vault's newest active circuit of this shape, among those that the prover has the key for. */
export async function findCircuit(
  context: SottoContext,
  shape: Shape,
  task: TaskOptions = {},
): Promise<number> {
  const candidates = (await readVault(context, { functionName: 'circuits' })).filter(
    ({ active, inputs, outputs, auditLength }) =>
      active &&
      inputs === shape.inputs &&
      outputs === shape.outputs &&
      auditLength > 0 === (shape.family === 'regulated'),
  )
  const local = await context.prover?.key(shape.name, task)
  for (const { id, verifier } of candidates.toReversed()) {
    if (!local) return id
    if ((await readView(context, { abi, address: verifier, functionName: 'keyHash' })) === local.keyHash)
      return id
  }
  throw errors.KEY_MISMATCH(`The vault has no active verifier for the local key of ${shape.name}.`, {
    circuit: shape.name,
  })
}
