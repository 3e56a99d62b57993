import { scrypt } from 'node:crypto'

/** The cost is bounded, so that a damaged file cannot ask for all memory. */
export const LOG_N_RANGE = { least: 14, most: 20 } as const

type Question = [password: string, salt: Buffer, logN: number]

let ahead: { question: Question; key: Promise<Buffer> } | undefined

function hash(...[password, salt, logN]: Question): Promise<Buffer> {
  const cost = { N: 2 ** logN, r: 8, p: 1, maxmem: 2 ** (logN + 11) }
  return new Promise((resolve, reject) => {
    // Systems compose an accented letter differently, and the same password must work on each.
    scrypt(password.normalize('NFKC'), salt, 32, cost, (error, key) => (error ? reject(error) : resolve(key)))
  })
}

/** Starts a hash on another thread, for a `deriveKey` that is about to ask for it. */
export function deriveKeyAhead(...question: Question): void {
  ahead = { question, key: hash(...question) }
  ahead.key.catch(() => {})
}

export function deriveKey(password: string, salt: Buffer, logN: number): Promise<Buffer> {
  const { question, key } = ahead ?? {}
  ahead = undefined
  const isSame = question?.[0] === password && question[1].equals(salt) && question[2] === logN
  return isSame ? key! : hash(password, salt, logN)
}
