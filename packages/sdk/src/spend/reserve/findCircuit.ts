import type { Shape, TaskOptions } from '@sotto/protocol'
import { errors } from '../../base/errors.js'
import type { Ports } from '../../ports/openPorts.js'

/** The id of the pool's newest active circuit of this shape, among those that the prover has the key for. */
export async function findCircuit(
  { pool, prover }: Ports,
  shape: Shape,
  task: TaskOptions = {},
): Promise<number> {
  const id = await pool.findCircuit(shape, (await prover?.key(shape.name, task))?.keyHash)
  if (id !== undefined) return id
  throw errors.KEY_MISMATCH(`The vault has no active verifier for the local key of ${shape.name}.`, {
    circuit: shape.name,
  })
}
