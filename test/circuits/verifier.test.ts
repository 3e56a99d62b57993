import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { CIRCUIT_NAMES, sampleInput } from '@sotto/artifacts'
import { circuitInfo, sampleWitness } from '@sotto/artifacts/internal'
import { foldStatement, FIELD_ORDER as R, statementWords } from '@sotto/protocol/internal'
import { defaultArtifacts, defaultProver } from '@sotto/prover'
import { verifierAbi } from '@sotto/sdk/abis'
import { type LocalChain, startLocalChain } from '@sotto/sdk/testing'
import { zKey } from 'snarkjs'
import solc from 'solc'
import type { Address } from 'viem'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { BASE_FIELD_ORDER as Q } from '../../packages/artifacts/src/modular.js'
import { verifierName } from '../../packages/artifacts/src/verifierSource.js'
import { deployContract } from '../support/deployContract.js'

let chain: LocalChain
beforeAll(async () => {
  chain = await startLocalChain()
})
afterAll(async () => {
  await chain.stop()
  await globalThis.curve_bn128?.terminate()
})

async function prove(circuit: string): Promise<bigint[]> {
  const { proof, publicSignals } = await defaultProver().prove({ circuit, input: sampleInput(circuit) })
  return [...proof, ...publicSignals]
}

const accepts = (address: Address, w: bigint[]) =>
  chain.client.readContract({
    address,
    abi: verifierAbi,
    functionName: 'verifyProof',
    args: [w.slice(0, 2), [w.slice(2, 4), w.slice(4, 6)], w.slice(6, 8), w.slice(8)],
  })

async function deploySnarkjsVerifier(circuit: string): Promise<Address> {
  const templates = join(dirname(createRequire(import.meta.url).resolve('snarkjs')), '..', 'templates')
  const groth16 = readFileSync(join(templates, 'verifier_groth16.sol.ejs'), 'utf8')
  const content = await zKey.exportSolidityVerifier((await defaultArtifacts().locate(circuit)).zkey, {
    groth16,
  })
  const settings = { outputSelection: { '*': { '*': ['evm.bytecode.object'] } } }
  const { contracts } = JSON.parse(
    solc.compile(JSON.stringify({ language: 'Solidity', sources: { source: { content } }, settings })),
  )
  const bytecode = `0x${contracts.source.Groth16Verifier.evm.bytecode.object}` as const
  const hash = await chain.client.deployContract({ abi: [], bytecode })
  return (await chain.client.waitForTransactionReceipt({ hash })).contractAddress!
}

it.each(CIRCUIT_NAMES)(
  "%s: the committed verifier holds the key that is built, and accepts that key's proof",
  async (name) => {
    const { address } = await deployContract(chain.client, verifierName(name))
    const read = (functionName: 'shape' | 'keyHash' | 'isDevelopment') =>
      chain.client.readContract({ address, abi: verifierAbi, functionName })
    const { inputs, outputs, auditLength } = circuitInfo(name)
    expect(await read('shape')).toEqual([inputs, outputs, auditLength])
    expect(await read('keyHash')).toBe((await defaultArtifacts().locate(name)).manifest.keyHash)
    expect(await read('isDevelopment')).toBe(true)
    expect(await accepts(address, await prove(name))).toBe(true)
  },
)

describe.each(['open-transfer', 'regulated-transfer'] as const)('a proof of %s', (name) => {
  let ours: Address
  let good: bigint[]
  beforeAll(async () => {
    ours = (await deployContract(chain.client, verifierName(name))).address
    good = await prove(name)
  })

  it("gets the same verdict from our verifier as from snarkjs's, whatever is changed", async () => {
    const theirs = await deploySnarkjsVerifier(name)
    const negated = (...words: number[]) => good.map((word, i) => (words.includes(i) ? Q - word : word))
    const cases: [string, bigint[], boolean][] = [
      ['nothing', good, true],
      ['A and B both negated', negated(1, 4, 5), true],
      ['A negated', negated(1), false],
      ['C negated', negated(7), false],
      [
        'A and C swapped',
        [...good.slice(6, 8), ...good.slice(2, 6), ...good.slice(0, 2), ...good.slice(8)],
        false,
      ],
      ['a zero proof', good.map((word, i) => (i < 8 ? 0n : word)), false],
      ...good.flatMap((word, i): [string, bigint[], boolean][] => [
        [`word ${i} plus 1`, good.with(i, word + 1n), false],
        [`word ${i} zeroed`, good.with(i, 0n), false],
        [`word ${i} plus its field's order`, good.with(i, word + (i < 8 ? Q : R)), false],
      ]),
    ]
    for (const [change, words, verdict] of cases)
      expect([await accepts(ours, words), await accepts(theirs, words)], change).toEqual([verdict, verdict])
  })

  it('holds for no statement that differs in one word', async () => {
    const words = statementWords(sampleWitness(name).statement)
    const holdsFor = (statement: bigint[]) =>
      accepts(ours, [...good.slice(0, 8), ...foldStatement(statement, good[8])])
    expect(await holdsFor(words)).toBe(true)
    for (const [i, word] of words.entries())
      expect(await holdsFor(words.with(i, word + 1n)), `word ${i}`).toBe(false)
  })

  it('holds in a batch, unless another proof of the batch is false', async () => {
    const holds = (proofs: bigint[][]) =>
      chain.client.readContract({
        address: ours,
        abi: verifierAbi,
        functionName: 'verifyBatch',
        args: [proofs],
      })
    const second = await prove(name)
    expect(await holds([good, second, good])).toBe(true)
    // With their C swapped, the two errors would cancel in a plain product of pairings.
    const withC = (proof: bigint[], from: bigint[]) => proof.toSpliced(6, 2, ...from.slice(6, 8))
    expect(await holds([withC(good, second), withC(second, good)])).toBe(false)
  })
})
