// A member's place in its home. The password guards one seed, and the seed guards shares and sessions.
import { existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { xchacha20poly1305 } from '@noble/ciphers/chacha.js'
import { managedNonce } from '@noble/ciphers/utils.js'
import { derive, fromHex, type Hex, randomBytes, toHex } from '@sotto/protocol/internal'
import {
  type CeremonySession,
  type Group,
  groupFingerprint,
  type KeyShare,
  type MemberKeys,
  memberKeysFromSeed,
} from '@sotto/sdk/committee'
import * as z from 'zod/mini'
import { errors as homeErrors } from '../../errors.js'
import { readJson, writePrivateFile } from '../../home/files.js'
import { readSecret, saveSecret, secretsOf } from '../../home/secrets.js'
import type { Session } from '../../program/session.js'
import { errors } from './errors.js'

const SECRET = 'committee-member'
const sealedSchema = z.object({ version: z.literal(1), sealed: z.string() })

export type Seat = {
  keys: MemberKeys
  shares(): KeyShare[]
  shareOf(group: Group): KeyShare | undefined
  /** The group, if this member has seen the plan through. */
  outcomeOf(plan: Hex): Group | undefined
  hasWitnessed(group: Group): boolean
  sessionOf(plan: Hex): CeremonySession | undefined
  saveSession(next: CeremonySession, last: CeremonySession | undefined): void
  /** Keeps the new share, then erases the one that it replaces and the session. */
  finish(plan: Hex, outcome: { group: Group; share?: KeyShare }, replaced?: Group): void
}

export async function createSeat(session: Session, name: string): Promise<MemberKeys> {
  if (secretsOf(session).has(SECRET)) throw errors.MEMBER_EXISTS(`${session.home} already holds a member.`)
  const seed = randomBytes(32)
  const keys = memberKeysFromSeed({ name, seed })
  await saveSecret(session, SECRET, JSON.stringify({ name, seed: toHex(seed) }))
  return keys
}

export async function openSeat(session: Session): Promise<Seat> {
  if (!secretsOf(session).has(SECRET))
    throw errors.MEMBER_NOT_FOUND(`${session.home} holds no committee member.`)
  const { name, seed }: { name: string; seed: Hex } = JSON.parse(await readSecret(session, SECRET))
  const cipher = () =>
    managedNonce(xchacha20poly1305)(derive('committee/home', fromHex(seed)).subarray(0, 32))
  const folder = join(session.home, 'committee')
  const sharePath = (group: Group): string => join(folder, 'shares', `${groupFingerprint(group)}.json`)
  const sessionPath = (plan: Hex, step: number): string => join(folder, 'sessions', plan, `${step}.json`)
  const outcomePath = (plan: Hex): string => join(folder, 'outcomes', `${plan}.json`)

  function write(path: string, value: unknown, exclusive = false): void {
    const sealed = toHex(cipher().encrypt(Buffer.from(JSON.stringify(value))))
    writePrivateFile(path, JSON.stringify({ version: 1, sealed }), { exclusive })
  }

  function read<Value>(path: string): Value | undefined {
    if (!existsSync(path)) return undefined
    const { sealed } = readJson(path, sealedSchema, "a member's file")
    try {
      return JSON.parse(Buffer.from(cipher().decrypt(fromHex(sealed as Hex))).toString())
    } catch {
      throw homeErrors.FILE_MALFORMED(`${path} is damaged, or is another member's.`, { path })
    }
  }

  return {
    keys: memberKeysFromSeed({ name, seed: fromHex(seed) }),
    shares: () => jsonFiles(join(folder, 'shares')).map((path) => read<KeyShare>(path)!),
    shareOf: (group) => read(sharePath(group)),
    outcomeOf: (plan) => read(outcomePath(plan)),
    hasWitnessed: (group) =>
      jsonFiles(join(folder, 'outcomes')).some(
        (path) => groupFingerprint(read(path)!) === groupFingerprint(group),
      ),
    sessionOf: (plan) => read(jsonFiles(join(folder, 'sessions', plan)).at(-1) ?? ''),
    saveSession(next, last) {
      if (last?.sent.length === next.sent.length) return
      // Named after the state that it follows, so of two runs in one home only one goes on to publish.
      write(sessionPath(next.plan, last ? last.sent.length + 1 : 0), next, true)
    },
    finish(plan, { group, share }, replaced) {
      if (share) write(sharePath(group), share)
      write(outcomePath(plan), group)
      if (replaced) rmSync(sharePath(replaced), { force: true })
      rmSync(join(folder, 'sessions', plan), { recursive: true, force: true })
    },
  }
}

export function jsonFiles(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder) : []
  return names
    .filter((name) => /^[^.].*\.json$/.test(name))
    .sort()
    .map((name) => join(folder, name))
}
