import type { Hex } from 'viem'
import * as z from 'zod/mini'
import { lowerHex } from '../../../base/fieldSchemas.js'
import { hashToBytes32 } from '../curve.js'
import { header, MAX_MEMBERS, nameSchema, parseFile, pointSchema } from '../file.js'
import { isSignedBy, type Member, type MemberKeys, signDigest } from '../member.js'

const receiptSchema = z.object({ digest: lowerHex(32), signature: lowerHex(64) })

/** Enough of a message to show a third party what its sender signed. */
export type Receipt = z.infer<typeof receiptSchema>

/** Receipts for every earlier message, in the plan's order. They stand in for a broadcast channel. */
const seen = z.array(receiptSchema).check(z.maxLength(3 * MAX_MEMBERS))

export const bodySchemas = {
  commit: z.object({ encryptionKey: pointSchema, commitment: z.nullable(lowerHex(32)) }),
  deal: z.object({
    seen,
    polynomial: z.array(pointSchema).check(z.maxLength(MAX_MEMBERS)),
    proof: lowerHex(64),
    ephemeral: pointSchema,
    ephemeralProof: lowerHex(64),
    shares: z.array(lowerHex(32)).check(z.maxLength(MAX_MEMBERS)),
  }),
  confirm: z.object({ seen, endorsement: lowerHex(64) }),
  complaint: z.object({ seen, dealer: nameSchema, sharedPoint: pointSchema, proof: lowerHex(64) }),
}

export type Round = keyof typeof bodySchemas
export type Body<R extends Round> = z.infer<(typeof bodySchemas)[R]>

const messageSchema = z.object({
  ...header('message'),
  plan: lowerHex(32),
  round: z.enum(['commit', 'deal', 'confirm', 'complaint']),
  from: nameSchema,
  // Parsed only once the signature holds, so that a malformed body can be laid at its sender's door.
  body: z.unknown(),
  signature: lowerHex(64),
})

export type Message = z.infer<typeof messageSchema>

export const parseMessage = (json: unknown): Message => parseFile('message', messageSchema, json)

export function signMessage(keys: MemberKeys, plan: Hex, round: Round, body: unknown): Message {
  const from = keys.member.name
  const signature = signDigest(keys, signedDigest(plan, round, from, hashToBytes32('body', body)))
  return { version: 1, kind: 'message', plan, round, from, body, signature }
}

export function receiptOf({ body, signature }: Message): Receipt {
  return { digest: hashToBytes32('body', body ?? null), signature }
}

export function isAuthentic(receipt: Receipt, plan: Hex, round: Round, sender: Member): boolean {
  return isSignedBy(sender, signedDigest(plan, round, sender.name, receipt.digest), receipt.signature)
}

const signedDigest = (plan: Hex, round: Round, from: string, digest: Hex): Hex =>
  hashToBytes32('message', [plan, round, from, digest])
