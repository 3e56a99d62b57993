import {
  assertAuditorKey,
  concatBytes,
  type Hex,
  type Point,
  SUBGROUP_ORDER,
  toHex,
  toWord,
} from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import { withoutInvisibles } from '../../base/text/toPlainText.js'
import type { SottoContext } from '../../ports/context.js'
import { findRegulated, type PolicyParameters, readEngine, sendAsIssuer } from './engine.js'

const SECRET_PREFIX = 'sotto-auditor-secret-1-'

/** As an auditor hands it to an issuer: x and y, in 128 hex digits. */
export const formatAuditorKey = ({ x, y }: Point): Hex => toHex(concatBytes(toWord(x), toWord(y)))

export function parseAuditorKey(text: string): Point {
  const [, x, y] = /^0x([\da-f]{64})([\da-f]{64})$/i.exec(withoutInvisibles(text)) ?? []
  // The text is not quoted: it may be the secret, pasted by mistake.
  if (!x) throw errors.INVALID_ARGUMENT("An auditor's public key is 0x and 128 hexadecimal digits.")
  const publicKey = { x: BigInt(`0x${x}`), y: BigInt(`0x${y}`) }
  assertAuditorKey(publicKey)
  return publicKey
}

/** A secret key as text, for a backup. */
export const formatAuditorSecret = (secretKey: bigint): string =>
  SECRET_PREFIX + toHex(toWord(secretKey)).slice(2)

export function parseAuditorSecret(text: string): bigint {
  const cleaned = withoutInvisibles(text)
  const version = Number(/^sotto-auditor-secret-(\d{1,4})-/i.exec(cleaned)?.[1])
  if (version > 1)
    throw errors.UNSUPPORTED_VERSION(
      `This auditor's secret has version ${version}, and this release reads 1.`,
    )
  const [, digits] = new RegExp(`^${SECRET_PREFIX}([\\da-f]{64})$`, 'i').exec(cleaned) ?? []
  const secretKey = BigInt(`0x${digits ?? 0}`)
  if (secretKey === 0n || secretKey >= SUBGROUP_ORDER)
    throw errors.INVALID_ARGUMENT(`An auditor's secret key is ${SECRET_PREFIX} and 64 hexadecimal digits.`)
  return secretKey
}

/** Opens a new epoch. Records of earlier epochs stay readable with their own keys, and with no other. */
export async function rotateAuditor(
  context: SottoContext,
  { token, auditorKey, ...options }: PolicyParameters & { auditorKey: Point },
): Promise<{ txHash: Hex; epoch: number }> {
  assertAuditorKey(auditorKey)
  const { engine } = await findRegulated(context, token)
  const call = { functionName: 'setAuditorKey', args: [auditorKey.x, auditorKey.y] } as const
  const { txHash } = await sendAsIssuer(context, engine, call, options)
  return { txHash, epoch: await readEngine(context, engine, { functionName: 'auditorEpoch' }) }
}
