import { execFile } from 'node:child_process'
import { cp, mkdtemp, readdir, rm, truncate, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { sampleInput } from '@sotto/artifacts'
import { defaultCache } from '@sotto/artifacts/internal'
import { groth16 } from 'snarkjs'
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest'
import {
  defaultArtifacts,
  defaultProver,
  nativeProver,
  proveFiles,
  snarkjsProver,
  toSnarkjsProof,
  verifyProof,
  wasmProver,
} from './index.js'
import { buildAddon } from './native/buildAddon.js'
import { nativeCore } from './native/nativeCore.js'
import { namedEngine } from './nodeEngines.js'
import { createProver } from './prover.js'
import { smallKey } from './smallKey.fixture.js'
import { spawnInNode } from './wasm/spawnInNode.js'
import { wasmEngine } from './wasm/wasmEngine.js'

const artifacts = defaultArtifacts()
const transfer = { circuit: 'open-transfer', input: sampleInput('open-transfer') }
const { verificationKey } = await artifacts.describe(transfer.circuit)

const folder = await mkdtemp(join(tmpdir(), 'sotto-'))
const small = await smallKey({ constraints: 5 })
const files = { zkey: join(folder, 'small.zkey'), witness: join(folder, 'small.wtns') }
await writeFile(files.zkey, small.zkey)
await writeFile(files.witness, small.witness)

async function collectGarbage() {
  setFlagsFromString('--expose-gc')
  await new Promise(setImmediate)
  runInNewContext('gc')()
  // Finalizers run in a later turn.
  await new Promise(setImmediate)
}

afterEach(() => vi.unstubAllEnvs())
afterAll(() => Promise.all([rm(folder, { recursive: true }), globalThis.curve_bn128?.terminate()]))

it.each([
  ['native', defaultProver],
  ['wasm', wasmProver],
  ['snarkjs', snarkjsProver],
])('proves a transfer that both verifiers accept: %s', async (name, make) => {
  const prover = make({ artifacts })
  const steps = []
  const { proof, publicSignals } = await prover.prove({
    ...transfer,
    onProgress: ({ step }) => steps.push(step),
  })
  expect(prover.name).toBe(name)
  expect(steps.slice(-3)).toEqual(['load-key', 'witness', 'prove'])
  expect(await verifyProof({ ...(await prover.key(transfer.circuit)), proof, publicSignals })).toBe(true)
  expect(await groth16.verify(verificationKey, publicSignals.map(String), toSnarkjsProof(proof))).toBe(true)
})

describe('the native prover', () => {
  const prover = nativeProver({ artifacts })

  it('leaves the event loop running, and can be aborted from it', async () => {
    const controller = new AbortController()
    const onProgress = ({ step }) => step === 'prove' && setImmediate(() => controller.abort('enough'))
    await expect(prover.prove({ ...transfer, onProgress, signal: controller.signal })).rejects.toBe('enough')
    expect(await verifyProof({ verificationKey, ...(await prover.prove(transfer)) })).toBe(true)
  })

  it('loads a circuit once for many callers, and one that gives up does not fail the rest', async () => {
    const load = vi.fn((circuit, options) =>
      artifacts.load(circuit).finally(() => options.signal?.throwIfAborted()),
    )
    const shared = nativeProver({ artifacts: { ...artifacts, load } })
    const controller = new AbortController()
    const calls = [
      shared.prove({ ...transfer, signal: controller.signal }),
      shared.prove(transfer),
      shared.prove(transfer),
    ]
    controller.abort()
    expect((await Promise.allSettled(calls)).map(({ status }) => status)).toEqual([
      'rejected',
      'fulfilled',
      'fulfilled',
    ])
    expect(load).toHaveBeenCalledTimes(2)
  })

  it('tries again after a key that was cut short, and wipes the witness either way', async () => {
    const engine = namedEngine('native')
    const witnesses = []
    async function loadCalculator(wasm) {
      const calculate = await engine.loadCalculator(wasm)
      return async (input) => witnesses[witnesses.push(await calculate(input)) - 1]
    }
    const whole = await artifacts.load(transfer.circuit)
    const load = vi
      .fn()
      .mockResolvedValueOnce({ ...whole, zkey: whole.zkey.subarray(0, -1) })
      .mockResolvedValue(whole)
    const watched = createProver({ engine: { ...engine, loadCalculator }, artifacts: { ...artifacts, load } })
    await expect(watched.prove(transfer)).rejects.toMatchObject({ code: 'PROVING_KEY_INVALID' })
    await watched.prove(transfer)
    expect(witnesses.map((witness) => witness.some(Boolean))).toEqual([false, false])
  })

  it("lets go of the key's file once it is loaded", async () => {
    const file = new WeakRef(small.zkey.slice())
    const key = await namedEngine('native').loadKey(file.deref())
    await expect.poll(() => collectGarbage().then(() => file.deref()), { timeout: 60_000 }).toBeUndefined()
    expect((await key.prove(small.witness)).proof).toHaveLength(8)
  })

  it('uses the form that SOTTO_FIELD names', async () => {
    vi.stubEnv('SOTTO_FIELD', 'portable')
    expect((await nativeCore()).field).toBe('portable')
  })

  it('builds an addon again if the cached one is damaged', async () => {
    const original = await buildAddon({ source: 'processor.cpp' })
    const copy = join(folder, 'damaged', 'prover-1', basename(dirname(original)))
    await cp(dirname(original), copy, { recursive: true })
    await truncate(join(copy, basename(original)), 100)
    vi.stubEnv('SOTTO_CACHE', join(folder, 'damaged'))
    const onCompile = vi.fn()
    for (let i = 0; i < 2; i++) await buildAddon({ source: 'processor.cpp', onCompile })
    expect(onCompile).toHaveBeenCalledOnce()
    expect(await readdir(dirname(copy))).toEqual([basename(copy)])
  })
})

it('proves in this thread where no worker can start', async () => {
  const spawn = ({ onError }) => ({ post: () => setImmediate(onError, 'blocked'), stop() {} })
  const result = await (await wasmEngine({ spawn, threads: 2 }).loadKey(small.zkey)).prove(small.witness)
  expect(await verifyProof({ ...small, ...result })).toBe(true)
})

it('keeps its workers while a key is in use, and stops them afterwards', async () => {
  let running = 0
  function spawn(events) {
    const worker = spawnInNode(events)
    running++
    return { ...worker, stop: () => running-- && worker.stop() }
  }
  async function useKey() {
    const key = await wasmEngine({ spawn, threads: 2 }).loadKey(small.zkey)
    await collectGarbage()
    expect(await verifyProof({ ...small, ...(await key.prove(small.witness)) })).toBe(true)
    expect(running).toBe(2)
  }
  await useKey()
  await expect.poll(() => collectGarbage().then(() => running), { timeout: 60_000 }).toBe(0)
})

describe('proveFiles', () => {
  it('writes the proof as snarkjs does, and times each repeat', async () => {
    const { proof, publicSignals, prover, milliseconds } = await proveFiles({ ...files, repeat: 3 })
    expect(await groth16.verify(small.verificationKey, publicSignals, proof)).toBe(true)
    expect([prover, milliseconds.length]).toEqual(['native', 3])
  })

  it.each([
    ['PROVING_KEY_INVALID', 'there is no such file', { zkey: join(folder, 'absent') }],
    ['WITNESS_INVALID', 'it is a folder', { witness: folder }],
    ['PROVING_KEY_INVALID', 'not a .zkey file', { zkey: files.witness }],
    ['PROVING_KEY_INVALID', 'snarkjs cannot read', { zkey: files.witness, prover: 'snarkjs' }],
    ['WITNESS_INVALID', 'not a .wtns file', { witness: files.zkey, prover: 'snarkjs' }],
    ['PROVER_OPTION_INVALID', 'from 1 to 10000', { repeat: 0 }],
    ['PROVER_OPTION_INVALID', 'takes native, wasm, snarkjs', { prover: 'fast' }],
  ])('fails with %s: %s', async (code, message, change) => {
    await expect(proveFiles({ ...files, ...change })).rejects.toMatchObject({
      code,
      message: expect.stringContaining(message),
    })
  })

  it('keeps the bytes of a file out of the error, although snarkjs quotes them', async () => {
    const path = join(folder, 'secret.wtns')
    await writeFile(path, 'a secret that is not a witness')
    const error = await proveFiles({ ...files, witness: path, prover: 'snarkjs' }).catch((thrown) => thrown)
    expect([error.message, error.cause]).toEqual([
      'The witness is cut short, or is not a .wtns file.',
      undefined,
    ])
  })

  it.each(['SOTTO_PROVER', 'SOTTO_FIELD', 'SOTTO_PROVER_THREADS'])('refuses a mistyped %s', async (name) => {
    vi.stubEnv(name, 'fast')
    await expect(proveFiles(files)).rejects.toMatchObject({ code: 'PROVER_OPTION_INVALID', facts: { name } })
  })
})

describe('a script that proves twice exits by itself', () => {
  function run(env, { prover, preamble = '' } = {}) {
    const script = `${preamble}
      const { fromSnarkjsProof, proveFiles, verifyProof } = await import('${new URL('../dist/index.js', import.meta.url)}')
      const verificationKey = ${JSON.stringify(small.verificationKey)}
      for (let i = 0; i < 2; i++) {
        const { prover, proof, publicSignals } = await proveFiles(${JSON.stringify({ ...files, prover })})
        const proved = { verificationKey, proof: fromSnarkjsProof(proof), publicSignals: publicSignals.map(BigInt) }
        if (await verifyProof(proved)) console.log(prover)
      }`
    const path = join(folder, `${crypto.randomUUID()}.mjs`)
    return writeFile(path, script).then(() =>
      promisify(execFile)(process.execPath, [path], { env: { ...process.env, ...env } }),
    )
  }
  const noCompiler = { CXX: 'absent-compiler', SOTTO_CACHE: join(folder, 'empty') }

  it('and says nothing where the addon is built', async () => {
    expect(await run({ CXX: 'absent-compiler', SOTTO_CACHE: defaultCache() })).toEqual({
      stdout: 'native\nnative\n',
      stderr: '',
    })
  })

  it('and says once that it uses WebAssembly where there is no compiler', async () => {
    const { stdout, stderr } = await run(noCompiler)
    expect(stdout).toBe('wasm\nwasm\n')
    expect(
      stderr.match(/no C\+\+ compiler named absent-compiler\. Using the slower wasm prover/g),
    ).toHaveLength(1)
  })

  it('and says once that it uses snarkjs where the module cannot run either', async () => {
    const preamble = `const { instantiate } = WebAssembly
      WebAssembly.instantiate = (source, imports) => imports ? instantiate(source, imports) : Promise.reject(new Error('no SIMD'))`
    const { stdout, stderr } = await run(noCompiler, { preamble })
    expect(stdout).toBe('snarkjs\nsnarkjs\n')
    expect(stderr.match(/Using the slower snarkjs prover/g)).toHaveLength(1)
  })

  it('or fails, where it asked for the native prover by name', async () => {
    await expect(run(noCompiler, { prover: 'native' })).rejects.toMatchObject({
      stderr: expect.stringContaining('PROVER_UNAVAILABLE'),
    })
  })
})
