import type { Hex, Shape } from '@sotto/protocol'
import { parseAbi } from 'viem'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../ports/context.js'
import type { Deployment } from '../ports/deployment.js'
import { readVault, readView } from './askNodes.js'

const abi = parseAbi([
  'function keyHash() pure returns (bytes32)',
  'function isDevelopment() pure returns (bool)',
])

export async function assertRealKeys(context: SottoContext, { isLocal }: Deployment): Promise<void> {
  if (isLocal) return
  const circuits = (await readVault(context, { functionName: 'circuits' })).filter(({ active }) => active)
  const flags = await Promise.all(
    circuits.map(({ verifier }) =>
      readView(context, { abi, address: verifier, functionName: 'isDevelopment' }),
    ),
  )
  if (flags.includes(true)) throw errors.DEVELOPMENT_KEYS()
}

export async function readCircuitId(
  context: SottoContext,
  shape: Shape,
  keyHash?: Hex,
): Promise<number | undefined> {
  const candidates = (await readVault(context, { functionName: 'circuits' })).filter(
    ({ active, inputs, outputs, auditLength }) =>
      active &&
      inputs === shape.inputs &&
      outputs === shape.outputs &&
      auditLength > 0 === (shape.family === 'regulated'),
  )
  for (const { id, verifier } of candidates.toReversed()) {
    if (!keyHash) return id
    if ((await readView(context, { abi, address: verifier, functionName: 'keyHash' })) === keyHash) return id
  }
  return undefined
}
