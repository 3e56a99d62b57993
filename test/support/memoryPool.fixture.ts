import {
  anchorOf,
  commitmentOf,
  concatBytes,
  createNoteSeed,
  EMPTY_DIGEST,
  emptyTree,
  encryptNote,
  foldStatement,
  fromHex,
  growTree,
  KIND,
  nextDigest,
  operationDigest,
  poseidon,
  shapeOf,
  statementWords,
  toBytes,
  toHex,
  toWord,
} from '@sotto/protocol/internal'
import { defaultProver, verifyProof } from '@sotto/prover'
import { createSottoClient } from '@sotto/sdk'
import { createClient, custom, keccak256, pad, zeroAddress } from 'viem'

const deployment = {
  chainId: 7,
  vault: pad('0x9001', { size: 20 }),
  deployedAt: 1n,
  isLocal: true,
  confirmations: 1,
  pollingInterval: 10,
}
const asset = { assetId: 1n, standard: 'erc20', token: pad('0x70', { size: 20 }), id: 0n }

const counted = (words) => concatBytes(toBytes(words.length, 1), ...words.map(toWord))
const sized = (bytes) => concatBytes(toBytes(bytes.length, 2), bytes)

/** A Pool of one open asset with no chain behind it. It checks anchors, nullifiers and real proofs, as the Vault does. */
export function memoryPool() {
  const prover = defaultProver()
  const timestamp = BigInt(Math.floor(Date.now() / 1000))
  const blocks = [{ hash: pad('0x00'), digest: EMPTY_DIGEST, tree: emptyTree(), nullifiers: [] }]
  const anchor = (size) => anchorOf(blocks.find(({ tree }) => tree.size === size).tree.frontier)
  const isSpent = (nullifier) => blocks.some(({ nullifiers }) => nullifiers.includes(nullifier))

  function publish(entries, leaves, nullifiers = []) {
    const last = blocks.at(-1)
    const nodes = []
    const tree = growTree(last.tree, (children) => nodes[nodes.push(poseidon(...children)) - 1])
    for (const leaf of leaves) tree.append(leaf)
    const start = [toBytes(last.tree.size, 4), toBytes(timestamp, 5)]
    const data = concatBytes(...start, ...entries, Uint8Array.of(KIND.nodes), ...nodes.map(toWord))
    const digest = toHex(nextDigest(fromHex(last.digest), data))
    blocks.push({ hash: keccak256(digest), digest, data, tree: tree.state(), nullifiers })
    return blocks.at(-1).hash
  }

  async function submit({ operation }) {
    const [joinsplit] = operation.joinsplits
    const digest = operationDigest(deployment, operation)
    const statement = { operationDigest: digest, deadline: operation.deadline, tree: joinsplit, joinsplit }
    const { verificationKey } = await prover.key(shapeOf(joinsplit).name)
    const publicSignals = foldStatement(statementWords(statement))
    if (anchorOf(joinsplit.frontier) !== anchor(joinsplit.size)) throw new Error('Unknown anchor')
    if (!(await verifyProof({ verificationKey, proof: joinsplit.proof, publicSignals })))
      throw new Error('Invalid proof')
    const [nullifiers, commitments] = [
      joinsplit.nullifiers.filter(Boolean),
      joinsplit.commitments.filter(Boolean),
    ]
    if (nullifiers.some(isSpent)) throw new Error('Already spent')
    const entries = [
      Uint8Array.of(KIND.operation),
      fromHex(digest),
      Uint8Array.of(KIND.joinsplit),
      counted(nullifiers),
      counted(commitments),
      sized(fromHex(joinsplit.ciphertexts)),
    ]
    return { txHash: publish(entries, commitments, nullifiers) }
  }

  async function headAt(at) {
    const block = at === 'latest' ? BigInt(blocks.length - 1) : at
    const { hash, digest, tree } = blocks[block]
    return { block, hash, timestamp, digest, size: tree.size }
  }

  const pool = {
    deployment,
    submitter: { quote: async () => ({}), submit, status: async () => ({ state: 'pending' }) },
    head: () => headAt('latest'),
    headAt,
    block: headAt,
    finalBlock: async (head) => head,
    treeAt: async (block) => blocks[block].tree,
    anchor: async (size) => anchor(size),
    isSpent: async (nullifier) => isSpent(nullifier),
    follow: async () => {},
    asset: async () => asset,
    currentAsset: async () => asset,
    standardOf: async () => asset.standard,
    policyOf: async () => ({ engine: zeroAddress, policyId: 0 }),
    assertRealKeys: async () => {},
    findCircuit: async () => 1,
    withdrawalBps: async () => 0n,
    pausedUntil: async () => 0,
  }
  const source = {
    name: 'memory',
    async *records({ fromBlock, toBlock }) {
      const events = blocks.map(({ hash, data }, i) => ({ blockNumber: BigInt(i), txHash: hash, data }))
      yield { events: events.slice(Number(fromBlock), Number(toBlock) + 1), toBlock }
    },
  }
  const requests = []
  const request = async ({ method }) =>
    Promise.reject(new Error(`There is no node for ${requests.push(method) && method}`))
  const client = createClient({ account: zeroAddress, transport: custom({ request }, { retryCount: 0 }) })

  return {
    token: asset.token,
    /** What was asked of a node, which should be nothing. */
    requests,
    wallet: (keys) =>
      createSottoClient({ client, vault: deployment.vault, keys, source, openPool: async () => pool }),
    mint(to, value) {
      const { note, ciphertext } = encryptNote({
        to,
        assetId: asset.assetId,
        value,
        noteSeed: createNoteSeed(),
      })
      const commitment = commitmentOf(note)
      const amounts = [toBytes(asset.assetId, 10), toBytes(value, 16)]
      publish(
        [Uint8Array.of(KIND.deposit), new Uint8Array(20), ...amounts, toWord(commitment), sized(ciphertext)],
        [commitment],
      )
    },
    dropLastBlock: () => blocks.pop(),
    submit,
  }
}
