import type { TaskOptions } from '@sotto/protocol/internal'
import type { MultiplyFixedBase } from '../artifacts.js'
import type { CompiledCircuit } from '../compile.js'
import { writeSections } from '../sections.js'
import { GROTH16, headerStart } from '../zkeyHeader.js'
import type { KeyScalars } from './keyScalars.js'
import { runInChild } from './runInChild.js'
import type { Trapdoor } from './trapdoor.js'

export type MakeZkeyOptions = TaskOptions & { multiplyFixedBase?: MultiplyFixedBase }

const multiplyInChild: MultiplyFixedBase = ({ group, scalars, signal }) =>
  runInChild('multiplyGenerator', [group, scalars], signal)

function inTurn(points: Uint8Array, pointBytes: number): (count?: number) => Uint8Array {
  let end = 0
  return (count = 1) => {
    end += count * pointBytes
    return points.subarray(end - count * pointBytes, end)
  }
}

function assemble(scalars: KeyScalars, g1Points: Uint8Array, g2Points: Uint8Array): Uint8Array {
  const { wires, publicSignals, domain, coefficients } = scalars
  const [g1, g2] = [inTurn(g1Points, 64), inTurn(g2Points, 128)]
  const header = [headerStart(wires, publicSignals, domain), g1(), g1(), g2(), g2(), g1(), g2()]
  const [publicK, privateK] = [g1(publicSignals + 1), g1(wires - publicSignals - 1)]
  const noContributions = new Uint8Array(68)
  const sections = [
    GROTH16,
    Buffer.concat(header),
    publicK,
    coefficients,
    g1(wires),
    g1(wires),
    g2(wires),
    privateK,
    g1(domain),
    noContributions,
  ]
  return writeSections(
    'zkey',
    sections.map((section, i) => [i + 1, section]),
  )
}

/** An ordinary snarkjs proving key, straight from a trapdoor, in a fraction of a ceremony's time. */
export async function makeZkey(
  { name, r1cs }: CompiledCircuit,
  trapdoor: Trapdoor,
  { multiplyFixedBase = multiplyInChild, onProgress, signal }: MakeZkeyOptions,
): Promise<Uint8Array> {
  const report = (done: number): void =>
    onProgress?.({ step: 'setup', message: `Making the key of ${name}`, done, total: 3 })
  report(0)
  const scalars = await runInChild('keyScalars', [r1cs, trapdoor], signal)
  let done = 1
  report(done)
  const multiply = async (group: 'G1' | 'G2', input: Uint8Array): Promise<Uint8Array> => {
    const points = await multiplyFixedBase({ group, scalars: input, signal }).finally(() => input.fill(0))
    report(++done)
    return points
  }
  return assemble(scalars, ...(await Promise.all([multiply('G1', scalars.g1), multiply('G2', scalars.g2)])))
}
