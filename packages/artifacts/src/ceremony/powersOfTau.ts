import { createHash } from 'node:crypto'
import { type FileHandle, open } from 'node:fs/promises'
import { pipeline } from 'node:stream/promises'
import { errors } from '../errors.js'
import { BASE_FIELD_ORDER } from '../modular.js'
import { readWord } from '../sections.js'

const SECTION = { header: 1, contributions: 7, lagrange: 12 }
const MAX_SECTIONS = 32
/** BN254 has no larger domain. */
const MOST_POWER = 28

/** An open powers-of-tau file. Public ones run to gigabytes, so they are read in parts. */
export type PowersFile = {
  handle: FileHandle
  sections: Map<number, { at: number; size: number }>
  ceremonyPower: number
  /** Gives zeros past the file's end. */
  read(position: number, length: number): Promise<Buffer>
}

/** The file's layout, or what is wrong with it, from its sections' first bytes. */
async function survey(handle: FileHandle, rows: number): Promise<PowersFile | string> {
  const { size } = await handle.stat()
  const read: PowersFile['read'] = async (position, length) =>
    (await handle.read(Buffer.alloc(length), 0, length, position)).buffer
  const head = await read(0, 12)
  if (head.toString('latin1', 0, 4) !== 'ptau' || head.readUInt32LE(8) > MAX_SECTIONS)
    return 'is not a powers-of-tau file'
  const sections: PowersFile['sections'] = new Map()
  for (let left = head.readUInt32LE(8), at = 12; left > 0; left--) {
    const title = await read(at, 12)
    const section = { at: at + 12, size: Number(title.readBigUInt64LE(4)) }
    at = section.at + section.size
    if (at > size) return 'is cut short'
    if (sections.has(title.readUInt32LE())) return 'repeats a section'
    sections.set(title.readUInt32LE(), section)
  }
  const startOf = (id: number): Promise<Buffer> => read(sections.get(id)?.at ?? size, 44)
  const header = await startOf(SECTION.header)
  if (readWord(new DataView(header.buffer, header.byteOffset), 4) !== BASE_FIELD_ORDER)
    return 'is not for BN254'
  const [power, ceremonyPower] = [header.readUInt32LE(36), header.readUInt32LE(40)]
  const needed = Math.ceil(Math.log2(rows))
  if (power < needed) return `is of power ${power}, and the circuit needs ${needed}`
  if (ceremonyPower < power || ceremonyPower > MOST_POWER)
    return `claims to come from a ceremony of power ${ceremonyPower}, which cannot be`
  if (!(await startOf(SECTION.contributions)).readUInt32LE())
    return 'has had no contribution, so its secret is known'
  if (!sections.has(SECTION.lagrange)) return 'is not prepared for phase 2'
  return { handle, sections, ceremonyPower, read }
}

/** Opens the file for `use`, unless it cannot serve a circuit of `rows` rows. */
export async function withPowersFile<T>(
  path: string,
  rows: number,
  use: (file: PowersFile) => Promise<T>,
): Promise<T> {
  let handle: FileHandle | undefined
  try {
    handle = await open(path)
    const file = await survey(handle, rows)
    if (typeof file === 'string') throw errors.POWERS_OF_TAU_INVALID(`${path} ${file}.`)
    return await use(file)
  } catch (cause) {
    const { code, syscall } = cause as NodeJS.ErrnoException
    throw syscall
      ? errors.POWERS_OF_TAU_INVALID(
          `${path} cannot be read (${code}).`,
          {},
          { cause, hint: 'Check the path of the powers-of-tau file.' },
        )
      : cause
  } finally {
    await handle?.close()
  }
}

/** Refuses a file that cannot serve a circuit of `rows` rows, and gives its BLAKE2b-512. */
export const inspectPowersOfTau = (path: string, rows: number, signal?: AbortSignal): Promise<string> =>
  withPowersFile(path, rows, async ({ handle }) => {
    const hash = createHash('blake2b512')
    const stream = handle.createReadStream({ start: 0, autoClose: false, highWaterMark: 1 << 20 })
    await pipeline(stream, hash, { end: false, signal })
    return hash.digest('hex')
  })
