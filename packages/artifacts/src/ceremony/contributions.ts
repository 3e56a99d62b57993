import { createHash } from 'node:crypto'
import { byteReader, toWord } from '@sotto/protocol/internal'
import { errors } from '../errors.js'
import { bytesOf, readSections, u32 } from '../sections.js'
import { readCoordinate } from '../zkeyHeader.js'

type ByteReader = ReturnType<typeof byteReader>

export type Beacon = { hash: string; iterationsLog2: number }

/** `hash` is the one that snarkjs prints, and that its contributor publishes. Anyone can claim any `name`. */
export type Contribution = { name: string; hash: string; beacon?: Beacon }

/** What follows a contribution's points, in a key as in a powers-of-tau file. No hash covers it. */
export type Label = Omit<Contribution, 'hash'>

/** A contribution as a key holds it. */
export type KeyContribution = Label & {
  /** The key's delta in G1, after it. */
  delta: Uint8Array
  /** A point of G1, then its product with the secret. */
  publicKey: Uint8Array
  /** The secret times the point of G2 that `digest` gives. */
  response: Uint8Array
  /** The hash of the first key, the earlier contributions and `publicKey`. */
  digest: Uint8Array
}

/** Whoever verifies repeats the beacon's hashing, so it has a bound. */
export const BEACON_ITERATIONS_LOG2 = { least: 10, most: 24 } as const

export const CONTRIBUTIONS_SECTION = 10
const MOST_CONTRIBUTIONS = 10_000
const FIELD = { name: 1, iterations: 2, beaconHash: 3 }

export const readU32 = (reader: ByteReader): number => Buffer.from(reader.bytes(4)).readUInt32LE()

export function readLabel(reader: ByteReader, damaged: () => Error): Label {
  const isBeacon = readU32(reader) === 1
  const fields = byteReader(reader.bytes(readU32(reader)), damaged)
  const values = new Map<number, Buffer>()
  for (let last = 0; fields.remaining() > 0; ) {
    const field = fields.number(1)
    if (field <= last || field > FIELD.beaconHash) throw damaged()
    values.set(field, Buffer.from(fields.bytes(field === FIELD.iterations ? 1 : fields.number(1))))
    last = field
  }
  const beacon = {
    hash: values.get(FIELD.beaconHash)?.toString('hex') ?? '',
    iterationsLog2: values.get(FIELD.iterations)?.[0] ?? 0,
  }
  return { name: values.get(FIELD.name)?.toString() ?? '', ...(isBeacon && { beacon }) }
}

export function writeLabel({ name, beacon }: Label): Buffer {
  const sized = (field: number, bytes: Buffer): number[] => [field, bytes.length, ...bytes]
  const fields = sized(FIELD.name, Buffer.from(name))
  if (beacon)
    fields.push(
      FIELD.iterations,
      beacon.iterationsLog2,
      ...sized(FIELD.beaconHash, Buffer.from(beacon.hash, 'hex')),
    )
  return Buffer.concat([u32(beacon ? 1 : 0), u32(fields.length), Buffer.from(fields)])
}

/** A key's last section: the hash of the first key, and the contributions since. */
export function readHistory(section: Uint8Array): { origin: Uint8Array; contributions: KeyContribution[] } {
  const damaged = (): Error => errors.CEREMONY_INVALID("The key's list of contributions cannot be read.")
  const reader = byteReader(section, damaged)
  const origin = reader.bytes(64)
  const contributions: KeyContribution[] = []
  const count = readU32(reader)
  if (count > MOST_CONTRIBUTIONS)
    throw errors.CEREMONY_INVALID(`The key lists more than ${MOST_CONTRIBUTIONS} contributions.`)
  while (contributions.length < count)
    contributions.push({
      delta: reader.bytes(64),
      publicKey: reader.bytes(128),
      response: reader.bytes(128),
      digest: reader.bytes(64),
      ...readLabel(reader, damaged),
    })
  if (reader.remaining() > 0) throw damaged()
  return { origin, contributions }
}

/** Three points of G1 and one of G2, whose halves are hashed in the other order than they are stored. */
const COORDINATE_ORDER = [0, 1, 2, 3, 4, 5, 7, 6, 9, 8]

/** The bytes that stand for a contribution in its own hash, and in the digests of later ones. */
export function hashedForm({ delta, publicKey, response, digest }: KeyContribution): Buffer {
  const points = new DataView(Uint8Array.from([...delta, ...publicKey, ...response]).buffer)
  return Buffer.concat([
    ...COORDINATE_ORDER.map((index) => toWord(readCoordinate(points, 32 * index))),
    digest,
  ])
}

/** The contributions that a snarkjs key says it has had. */
export const contributionsOf = (zkey: Uint8Array): Contribution[] =>
  readHistory(bytesOf(readSections(zkey, 'zkey')(CONTRIBUTIONS_SECTION))).contributions.map(
    (contribution) => ({
      name: contribution.name,
      hash: createHash('blake2b512').update(hashedForm(contribution)).digest('hex'),
      ...(contribution.beacon && { beacon: contribution.beacon }),
    }),
  )
