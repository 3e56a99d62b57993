import { x25519 } from '@noble/curves/ed25519.js'
import { noteKeyOf, SCAN_BYTES } from '@sotto/protocol/internal'
import { coreScan } from '@sotto/prover/internal/wallet'
import type { ScanMatch, Scanner } from '../ports/scanner.js'

type Agree = (ephemeralKey: Uint8Array) => Promise<Uint8Array>

const AT_ONCE = 256
/** PKCS #8 up to the 32 bytes of an X25519 key (RFC 8410), the one form of bare secret that WebCrypto imports. */
export const PKCS8_PREFIX = Uint8Array.of(48, 46, 2, 1, 0, 48, 5, 6, 3, 43, 101, 110, 4, 34, 4, 32)

async function platformAgree(ivk: Uint8Array): Promise<Agree> {
  const { subtle } = crypto
  const secret = await subtle.importKey('pkcs8', Uint8Array.of(...PKCS8_PREFIX, ...ivk), 'X25519', false, [
    'deriveBits',
  ])
  return async (ephemeralKey) => {
    const key = await subtle.importKey('raw', ephemeralKey.slice(), 'X25519', false, [])
    return new Uint8Array(await subtle.deriveBits({ name: 'X25519', public: key }, secret, 256))
  }
}

/** Uses WebCrypto's X25519 where the platform has it, and JavaScript's elsewhere. */
const scanWithoutCore: Scanner = async (ivk, heads) => {
  const agree = await platformAgree(ivk).catch((): Agree => async (key) => x25519.scalarMult(ivk, key))
  const tryOne = async (index: number): Promise<ScanMatch[]> => {
    const head = heads.subarray(index * SCAN_BYTES, (index + 1) * SCAN_BYTES)
    // X25519 refuses a key of small order, and such a note is nobody's.
    const shared = await agree(head.subarray(0, 32)).catch(() => undefined)
    return shared && noteKeyOf(shared, head.subarray(0, 32)).viewTag === head[32] ? [{ index, shared }] : []
  }
  const matches: ScanMatch[] = []
  for (let start = 0, count = heads.length / SCAN_BYTES; start < count; start += AT_ONCE) {
    const indices = Array.from({ length: Math.min(AT_ONCE, count - start) }, (_, i) => start + i)
    matches.push(...(await Promise.all(indices.map(tryOne))).flat())
  }
  return matches
}

/** Trial decryption on the caller's thread: in the core, or without it where that cannot start or fails. */
export const portableScanner: Scanner = async (ivk, heads) =>
  (await (await coreScan())?.(ivk, heads).catch(() => undefined)) ?? scanWithoutCore(ivk, heads)
