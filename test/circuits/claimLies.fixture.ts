// What `disclose` adds. The honest notes are worth 123, the reference 100, and the bounds are tight.
import { inputCommitment, mod, type Signals } from './forgery.fixture.js'
import { Fp, type Lie } from './lie.fixture.js'

const keepFirstNote = (s: Signals): Signals => Object.assign(s, { inputValues: [123n, 0n, 0n, 0n] })

const lies: Omit<Lie, 'circuits'>[] = [
  { name: 'a minimum above the total', statement: (s) => (s.minimum += 1n), refusedBy: ['Num2Bits'] },
  { name: 'a maximum below the total', statement: (s) => (s.maximum -= 1n), refusedBy: ['Num2Bits'] },
  {
    name: 'a negative minimum that offsets the reference',
    opening: (s) => Object.assign(s, { referenceValue: 124n, minimum: mod(-1n) }),
    refusedBy: ['Num2Bits'],
  },
  {
    name: 'a reference that is worth more than it is said to be',
    statement: (s) => (s.referenceValue -= 1n),
    refusedBy: ['NewNote.Slot'],
  },
  {
    name: 'one note counted twice',
    opening(s) {
      for (const name of ['diversifiers', 'inputBlindings', 'inputValues', 'positions', 'siblings', 'meets'])
        s[name][3] = s[name][0]
      s.maximum += 100n
    },
    refusedBy: ['main'],
  },
  {
    name: 'a subject that is not the first note',
    notes: keepFirstNote,
    statement: (s) => (s.subject = inputCommitment(s, 0) + 1n),
    refusedBy: ['main'],
  },
  {
    name: 'a subject helped by other notes',
    statement: (s) => (s.subject = inputCommitment(s, 0)),
    refusedBy: ['main'],
  },
  {
    name: 'a note that borrows value from a fractional asset id',
    notes: keepFirstNote,
    opening(s) {
      s.assetId = Fp.sub(s.assetId, Fp.inv(2n ** 128n))
      s.inputValues[0] += 1n
      s.maximum += 1n
    },
    refusedBy: ['Num2Bits'],
  },
]

export const CLAIM_LIES: Lie[] = lies.map((lie) => ({ ...lie, circuits: ['disclose'] }))
