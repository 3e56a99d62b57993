import type { Hex, Shape } from '@sotto/protocol'
import type { ActiveCircuit } from './bulletin.js'

/** The newest of `circuits` that has this shape, and this key if one is given. */
export const circuitIdOf = (
  circuits: readonly ActiveCircuit[],
  shape: Shape,
  key?: Hex,
): number | undefined =>
  circuits.findLast(
    ({ inputs, outputs, auditLength, keyHash }) =>
      inputs === shape.inputs &&
      outputs === shape.outputs &&
      auditLength > 0 === (shape.family === 'regulated') &&
      (!key || keyHash === key),
  )?.id
