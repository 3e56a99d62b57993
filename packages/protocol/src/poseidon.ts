import { poseidon2 } from 'poseidon-lite/poseidon2'
import { poseidon3 } from 'poseidon-lite/poseidon3'
import { poseidon4 } from 'poseidon-lite/poseidon4'
import { poseidon5 } from 'poseidon-lite/poseidon5'
import { poseidon15 } from 'poseidon-lite/poseidon15'

const byArity: Record<number, (inputs: bigint[]) => bigint> = {
  2: poseidon2,
  3: poseidon3,
  4: poseidon4,
  5: poseidon5,
  15: poseidon15,
}

/** circomlib's Poseidon, in the arities that the protocol uses. */
export function poseidon(...inputs: bigint[]): bigint {
  const hash = byArity[inputs.length]
  if (!hash) throw new RangeError(`The protocol has no Poseidon of arity ${inputs.length}.`)
  return hash(inputs)
}
