import { createCipheriv, createHash } from 'node:crypto'
import { appendFileSync } from 'node:fs'
import { open } from 'node:fs/promises'
import {
  addressAt,
  encryptNote,
  type Hex,
  type Keys,
  KIND,
  toBytes,
  toHex,
  toWord,
} from '@sotto/protocol/internal'
import type { Source, SourceEvent } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import {
  type Client,
  createClient,
  custom,
  decodeFunctionData,
  encodeFunctionResult,
  numberToHex,
  pad,
  zeroAddress,
} from 'viem'

const RECORDS_PER_PAGE = 2000
const CIPHERTEXT_BYTES = 185

const nodesBelow = (size: number): number =>
  size < 4 ? 0 : Math.floor(size / 4) + nodesBelow(Math.floor(size / 4))

/** One two-note transfer a block. Strangers' notes and the tree's nodes are a seeded stream, which is how real ones look. */
function* transfers(keys: Keys, count: number, ownEvery: number): Generator<Buffer> {
  const stream = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16))
  const noise = (length: number): Buffer => stream.update(Buffer.alloc(length))
  const own = encryptNote({
    to: addressAt(keys),
    assetId: 1n,
    value: 1n,
    noteSeed: new Uint8Array(16),
    keys: { ivk: keys.ivk, ovk: keys.ivk },
  })
  const template = Buffer.concat([
    ...[
      Buffer.alloc(9),
      Uint8Array.of(KIND.operation),
      Buffer.alloc(32),
      Uint8Array.of(KIND.joinsplit, 2),
      Buffer.alloc(64),
    ],
    ...[
      Uint8Array.of(2),
      Buffer.alloc(64),
      toBytes(2 * CIPHERTEXT_BYTES, 2),
      Buffer.alloc(2 * CIPHERTEXT_BYTES),
      Uint8Array.of(KIND.nodes),
    ],
  ])
  const at = { nullifiers: 44, commitments: 109, ciphertexts: 175 }
  for (let i = 0; i < count; i++) {
    const data = Buffer.concat([template, noise(32 * (nodesBelow(2 * i + 2) - nodesBelow(2 * i)))])
    const fill = noise(128 + 2 * CIPHERTEXT_BYTES)
    data.writeUInt32BE(2 * i)
    fill.copy(data, at.nullifiers, 0, 64)
    fill.copy(data, at.commitments, 64, 128)
    fill.copy(data, at.ciphertexts, 128)
    for (const note of [1, 2]) data[at.ciphertexts + note * CIPHERTEXT_BYTES - 1] = 0
    if (i % ownEvery === 0) {
      data.set(toWord(own.commitment), at.commitments)
      data.set(own.ciphertext, at.ciphertexts)
    }
    yield data
  }
}

export type SyntheticVault = { client: Client; source: Source; vault: Hex; ownNotes: number }

export type SyntheticOptions = {
  notes: number
  /** One transfer in this many pays the wallet. */
  ownEvery: number
  /** The records are written here beforehand, so that making them costs a sync neither time nor memory. */
  file: string
}

/** A vault that exists only as a source and the few answers that a sync needs from a node. */
export function syntheticVault(keys: Keys, { notes, ownEvery, file }: SyntheticOptions): SyntheticVault {
  const count = notes / 2
  const pages: number[][] = []
  const unwritten: Buffer[] = []
  let digest = Buffer.alloc(28)
  function writePage(): void {
    pages.push(unwritten.map(({ length }) => length))
    appendFileSync(file, Buffer.concat(unwritten.splice(0)))
  }
  for (const data of transfers(keys, count, ownEvery)) {
    digest = createHash('sha256').update(digest).update(data).digest().subarray(0, 28)
    if (unwritten.push(data) === RECORDS_PER_PAGE) writePage()
  }
  if (unwritten.length > 0) writePage()
  const asset = { standard: 0, token: zeroAddress, id: 0n, engine: zeroAddress, balance: 0n }
  const views: Record<string, unknown> = { deployedAt: 1n, state: [notes, toHex(digest)], assetOf: asset }
  const answers: Record<string, (parameter: { data: Hex }) => unknown> = {
    eth_chainId: () => '0x7a69',
    eth_getCode: () => '0x01',
    eth_blockNumber: () => numberToHex(count + 1),
    eth_getBlockByNumber: () => ({ number: numberToHex(count + 1), hash: pad('0x01'), timestamp: '0x1' }),
    eth_call({ data }) {
      const { functionName } = decodeFunctionData({ abi: vaultAbi, data })
      return encodeFunctionResult({ abi: vaultAbi, functionName, result: views[functionName] } as never)
    },
  }

  async function* records(): ReturnType<Source['records']> {
    const handle = await open(file)
    const txHash = pad('0x02')
    let blockNumber = 1n
    try {
      for (const lengths of pages) {
        const bytes = new Uint8Array(lengths.reduce((sum, length) => sum + length))
        await handle.read(bytes, 0, bytes.length, null)
        let end = 0
        const events = lengths.map((length): SourceEvent => {
          end += length
          return { blockNumber: ++blockNumber, txHash, data: bytes.subarray(end - length, end) }
        })
        yield { events, toBlock: blockNumber }
      }
    } finally {
      await handle.close()
    }
  }
  return {
    client: createClient({
      // It cannot say what a note would cost to spend, and retries of that would only add a second of sleep.
      transport: custom(
        { request: async ({ method, params }) => answers[method]!(params?.[0]) },
        { retryCount: 0 },
      ),
    }),
    source: { name: 'synthetic', records, async *listUpdates() {} },
    vault: pad('0x01', { size: 20 }),
    ownNotes: Math.ceil(count / ownEvery),
  }
}
