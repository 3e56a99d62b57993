import { beforeAll, describe, expect, it } from 'vitest'
import { forge } from './forgery.fixture.js'
import { type LenientCircuit, lenientCircuit } from './lenientCircuit.fixture.js'
import { isInverseOfZero, liesFor, SUBJECTS } from './soundness.fixture.js'

describe.each(SUBJECTS)('%s', (subject) => {
  let circuit: LenientCircuit
  beforeAll(async () => {
    circuit = await lenientCircuit(subject)
  })

  it('accepts the honest witness, and its inputs settle every other signal', async () => {
    const { signals, witness } = await forge(circuit, subject)
    expect(circuit.refusers(witness)).toEqual([])
    expect(circuit.undetermined(signals, witness).filter((name) => !isInverseOfZero(name))).toEqual([])
  })

  it.each(liesFor(subject).map((lie) => [lie.name, lie] as const))('refuses %s', async (_, lie) => {
    const { witness } = await forge(circuit, subject, lie)
    expect(circuit.refusers(witness)).toEqual(lie.refusedBy)
  })
})
