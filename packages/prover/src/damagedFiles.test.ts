import { describe, expect, it } from 'vitest'
import { loadCoreKey } from './coreKey.js'
import { cores, seeded } from './cores.fixture.js'
import { keyFile, smallKey, u32, witnessFile } from './smallKey.fixture.js'
import { verifyOn } from './verify.js'
import { BASE_ORDER, packWords, SCALAR_ORDER } from './words.js'

const { zkey, sections, witness, wires, verificationKey } = await smallKey({ constraints: 5 })

function patched(bytes, offset, replacement) {
  const copy = new Uint8Array(bytes)
  copy.set(replacement.subarray(0, bytes.length - offset), offset)
  return copy
}
const withSection = (id, offset, replacement) =>
  keyFile(sections.with(id - 1, patched(sections[id - 1], offset, replacement)))

/** Where a file's sizes and counts are, given where its sections start. A blind change would seldom hit one. */
function structuralOffsets(file) {
  const view = Buffer.from(file)
  const offsets = [4, 8]
  for (let at = 12; at < file.length; at += 12 + view.readUInt32LE(at + 4))
    offsets.push(...[0, 4, 8, 12, 16, 20, 24, 48, 84, 88, 92].map((within) => at + within))
  return offsets.filter((offset) => offset < file.length)
}

function* mutations(file, count) {
  const random = seeded(`mutations ${file.length}`)
  const below = (bound) => Number(random(BigInt(bound)))
  const structure = structuralOffsets(file)
  const sizes = [0, 1, 2, 3, 4, 8, 9, 13, 16, 2 ** 27, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 12, 2 ** 32 - 1]
  const kinds = [
    (bytes, at) => patched(bytes, at, Uint8Array.of(bytes[at] ^ (1 << below(8)))),
    (bytes) =>
      patched(
        bytes,
        Math.min(bytes.length, structure[below(structure.length)]),
        u32(sizes[below(sizes.length)]),
      ),
    (bytes, at) => patched(bytes, at, new Uint8Array(below(200)).fill(below(2) * 255)),
    (bytes, at) => patched(bytes, at, bytes.subarray(below(bytes.length)).subarray(0, below(300))),
    (bytes, at) =>
      new Uint8Array(Buffer.concat([bytes.subarray(0, at + 1), bytes.subarray(below(bytes.length))])),
  ]
  for (let i = 0; i < count; i++) {
    let bytes = file
    for (let changes = i % 4 ? 1 : 3; changes > 0; changes--)
      bytes = kinds[below(kinds.length)](bytes, below(bytes.length))
    yield bytes
  }
}

describe.each(cores)('%s', async (_, core) => {
  const key = await loadCoreKey([core], zkey)

  /** An error's code, or else the proof must hold under the undamaged key. */
  const outcome = (proving) =>
    proving.then(
      async (result) =>
        (await verifyOn(core, { verificationKey, ...result })) ? 'true proof' : 'FALSE PROOF',
      (error) => error.code,
    )

  it.each([
    ['is not a .zkey file', witness],
    ['has an unknown version', patched(zkey, 4, u32(3))],
    ['repeats a section', patched(zkey, 12, u32(2))],
    ['is not for Groth16', withSection(1, 0, u32(2))],
    ['is not for the BN254 curve', withSection(2, 4, packWords([SCALAR_ORDER]))],
    ['header gives impossible sizes', withSection(2, 76, u32(wires.length))],
    ['header gives impossible sizes', withSection(2, 80, u32(7))],
    ['header gives impossible sizes', withSection(2, 80, u32(2 ** 28))],
    ['sections disagree with its header', withSection(2, 72, u32(2 ** 32 - 1))],
    ['sections disagree with its header', withSection(4, 0, u32(2 ** 30))],
    ['sections disagree with its header', keyFile(sections.slice(0, 8))],
    ['coefficient that is out of range', withSection(4, 4, u32(2))],
    ['coefficient that is out of range', withSection(4, 8, u32(8))],
    ['coefficient that is out of range', withSection(4, 12, u32(wires.length))],
    ['coefficient that is out of range', withSection(4, 16, packWords([SCALAR_ORDER]))],
    ['point that is not in its group', withSection(2, 532, new Uint8Array(128))],
    ['point that is not in its group', withSection(9, 0, packWords([BASE_ORDER, BASE_ORDER]))],
    ...[3, 5, 7, 8, 9].map((id) => ['point that is not in its group', withSection(id, 0, u32(1))]),
  ])('names the fault of a key that %s (%#)', async (message, damaged) => {
    await expect(loadCoreKey([core], damaged)).rejects.toMatchObject({
      code: 'PROVING_KEY_INVALID',
      message: expect.stringContaining(message),
    })
  })

  it.each([
    ['is not a .wtns file', zkey],
    ['has an unknown version', patched(witness, 4, u32(0))],
    ['repeats a section', patched(witness, 64, u32(1))],
    ['is not for the BN254 curve', patched(witness, 28, packWords([BASE_ORDER]))],
    ['length disagrees with its header', patched(witness, 60, u32(wires.length + 1))],
    ['has another number of wires', witnessFile([...wires, 0n])],
    ['holds a value outside the field', witnessFile(wires.with(1, wires[1] + SCALAR_ORDER))],
    ['does not start with the constant 1', witnessFile(wires.with(0, 0n))],
  ])('names the fault of a witness that %s', async (message, damaged) => {
    await expect(key.prove(damaged)).rejects.toMatchObject({
      code: 'WITNESS_INVALID',
      message: expect.stringContaining(message),
    })
  })

  it('refuses a key or a witness cut at any byte', async () => {
    const messages = new Set()
    const note = (error) => messages.add(error.message)
    for (let length = 0; length < zkey.length; length += length < 800 ? 1 : 11)
      await loadCoreKey([core], zkey.slice(0, length)).then(() => messages.add(length), note)
    for (let length = 0; length < witness.length; length++)
      await key.prove(witness.slice(0, length)).then(() => messages.add(length), note)
    expect([...messages]).toEqual(['The proving key is cut short.', 'The witness is cut short.'])
  })

  it('answers a fuzzed key with an error or a true proof', async () => {
    const outcomes = new Set()
    for (const damaged of mutations(zkey, 400))
      outcomes.add(await outcome(loadCoreKey([core], damaged).then((loaded) => loaded.prove(witness))))
    expect([...outcomes].sort()).toEqual(['PROOF_NOT_VERIFIED', 'PROVING_KEY_INVALID', 'true proof'])
  })

  it('answers a fuzzed witness with an error or a true proof', async () => {
    const outcomes = new Set()
    for (const damaged of mutations(witness, 250)) outcomes.add(await outcome(key.prove(damaged)))
    expect([...outcomes].sort()).toEqual(['PROOF_NOT_VERIFIED', 'WITNESS_INVALID', 'true proof'])
  })
})
