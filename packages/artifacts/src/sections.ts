import { errors } from './errors.js'

/** Splits a file in iden3's container format, such as `.r1cs` or `.zkey`, without copying. */
export function readSections(file: Uint8Array, magic: string): (id: number) => DataView {
  const damaged = (): Error => errors.KEYS_DAMAGED(`The file is not a whole .${magic} file.`)
  const view = new DataView(file.buffer, file.byteOffset, file.byteLength)
  if (file.length < 12 || String.fromCharCode(...file.subarray(0, 4)) !== magic) throw damaged()
  const sections = new Map<number, DataView>()
  for (let left = view.getUint32(8, true), at = 12; left > 0; left--) {
    if (at + 12 > file.length) throw damaged()
    const length = Number(view.getBigUint64(at + 4, true))
    // Readers differ in which copy of a repeated section they take.
    if (at + 12 + length > file.length || sections.has(view.getUint32(at, true))) throw damaged()
    sections.set(view.getUint32(at, true), new DataView(file.buffer, file.byteOffset + at + 12, length))
    at += 12 + length
  }
  return (id) => {
    const section = sections.get(id)
    if (!section) throw damaged()
    return section
  }
}

export const bytesOf = (view: DataView): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength)

export function u32(value: number): Uint8Array {
  const bytes = Buffer.alloc(4)
  bytes.writeUInt32LE(value)
  return bytes
}

/** A file in the same format, from each section's number and bytes. */
export const writeSections = (magic: string, sections: readonly (readonly [number, Uint8Array])[]): Buffer =>
  Buffer.concat([
    Buffer.from(magic),
    u32(1),
    u32(sections.length),
    ...sections.flatMap(([id, section]) => [u32(id), u32(section.length), u32(0), section]),
  ])

export const readWord = (view: DataView, at: number): bigint =>
  view.getBigUint64(at, true) |
  (view.getBigUint64(at + 8, true) << 64n) |
  (view.getBigUint64(at + 16, true) << 128n) |
  (view.getBigUint64(at + 24, true) << 192n)

export function writeWord(view: DataView, at: number, value: bigint): void {
  for (let limb = 0; limb < 4; limb++) view.setBigUint64(at + 8 * limb, value >> BigInt(64 * limb), true)
}
