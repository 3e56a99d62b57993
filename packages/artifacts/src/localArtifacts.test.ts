import { cpSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { zKey } from 'snarkjs'
import { beforeAll, describe, expect, it } from 'vitest'
import { type CompiledCircuit, compileSources } from './compile.js'
import { openDevelopmentKey } from './developmentKey.js'
import { digestOfBytes } from './files.js'
import { makeFreshKey } from './freshKey.js'
import { loadKey } from './keyFolder.js'
import { localArtifacts } from './localArtifacts.js'
import type { Manifest } from './manifest.js'
import { code, expectToProve, scratchFolder, smallSources } from './smallCircuit.fixture.js'
import { readSources } from './sources.js'

const NAME = 'open-transfer'
const cache = scratchFolder()
const fresh = scratchFolder()
let circuit: CompiledCircuit

beforeAll(async () => {
  circuit = await compileSources(smallSources(), { cache })
  await makeFreshKey({ circuit, out: fresh })
})

function stepsOf() {
  const steps: string[] = []
  return { steps, onProgress: ({ step }: { step: string }) => void steps.push(step) }
}

describe('the cache', () => {
  it('compiles once for callers that come together, and not again for a comment', async () => {
    const { steps, onProgress } = stepsOf()
    const options = { cache: scratchFolder(), onProgress }
    const [first] = await Promise.all([1, 2].map(() => compileSources(smallSources(), options)))
    expect((await compileSources(smallSources(1, '// a remark'), options)).folder).toBe(first!.folder)
    expect(steps.toSorted()).toEqual(['compile', 'wait'])
    expect((await compileSources(smallSources(2), options)).folder).not.toBe(first!.folder)
  })

  it('compiles again when a file is damaged', async () => {
    truncateSync(circuit.wasm, 100)
    expect(await compileSources(smallSources(), { cache })).toEqual(circuit)
    expect(statSync(circuit.wasm).size).toBe(circuit.digests.wasm.bytes)
  })

  it("gives the compiler's complaint, and leaves nothing behind", async () => {
    const broken = readSources('broken', {
      'main/broken.circom': 'pragma circom 2.2.0; component main = Missing();',
    })
    const cache = scratchFolder()
    await expect(compileSources(broken, { cache })).rejects.toEqual(code('CIRCUIT_BUILD_FAILED', 'Missing'))
    expect(readdirSync(cache, { recursive: true })).toHaveLength(2)
  })

  it('names a cache that cannot be written', async () => {
    await expect(compileSources(smallSources(), { cache: circuit.wasm })).rejects.toEqual(
      code('CIRCUIT_BUILD_FAILED', 'ENOTDIR'),
    )
  })
})

describe('a development key', () => {
  it('is an ordinary snarkjs key', async () => {
    const key = await openDevelopmentKey(circuit, loadKey)
    await expectToProve(key)
    expect(await zKey.exportVerificationKey(key.zkey)).toMatchObject(key.verificationKey)
    expect(key.development).toBe(true)
  })

  it('is built again, byte for byte, when it is cut short', async () => {
    const { zkey } = await openDevelopmentKey(circuit, loadKey)
    truncateSync(join(circuit.folder, `${NAME}.zkey`), 500)
    const { steps, onProgress } = stepsOf()
    expect((await openDevelopmentKey(circuit, loadKey, { onProgress })).zkey).toEqual(zkey)
    expect(steps[0]).toBe('repair')
  })

  it('stops when aborted, and the next caller builds it', async () => {
    rmSync(join(circuit.folder, `${NAME}.json`), { force: true })
    const controller = new AbortController()
    const onProgress = () => void setTimeout(() => controller.abort('stop'))
    await expect(
      openDevelopmentKey(circuit, loadKey, { onProgress, signal: controller.signal }),
    ).rejects.toBe('stop')
    await expectToProve(await openDevelopmentKey(circuit, loadKey))
  })

  it('is described with nothing built', async () => {
    const cache = scratchFolder()
    expect(await localArtifacts({ cache, keys: '' }).describe(NAME)).toMatchObject({
      name: NAME,
      development: true,
    })
    expect(readdirSync(cache)).toEqual([])
  })
})

describe('a folder of keys', () => {
  function copyWith(edit: (manifest: Manifest, folder: string) => unknown, from = fresh) {
    const keys = scratchFolder()
    cpSync(from, keys, { recursive: true })
    const manifest = JSON.parse(readFileSync(join(keys, `${NAME}.json`), 'utf8'))
    edit(manifest, keys)
    writeFileSync(join(keys, `${NAME}.json`), JSON.stringify(manifest))
    return localArtifacts({ keys })
  }

  it('holds a fresh key that proves, and its verifier', async () => {
    const key = await localArtifacts({ keys: fresh }).load(NAME)
    await expectToProve(key)
    expect(key.development).toBe(false)
    expect(readFileSync(join(fresh, 'verifiers', 'OpenTransferVerifier.sol'), 'utf8')).toContain(
      '2, 3, 0, false',
    )
  })

  it('gets another key each time, and never loses the one that it has', async () => {
    const { keyHash } = await localArtifacts({ keys: fresh }).describe(NAME)
    expect((await makeFreshKey({ circuit, out: scratchFolder() })).manifest.keyHash).not.toBe(keyHash)
    expect(await makeFreshKey({ circuit, out: fresh })).toMatchObject({ kept: true, manifest: { keyHash } })
    const changed = await compileSources(smallSources(2), { cache })
    await expect(makeFreshKey({ circuit: changed, out: fresh })).rejects.toEqual(code('KEYS_EXIST'))
  })

  it('never falls back to a development key', async () => {
    await expect(localArtifacts({ keys: fresh }).load('open-merge')).rejects.toEqual(
      code('KEYS_NOT_FOUND', 'open-merge.json'),
    )
    await expect(localArtifacts({ keys: fresh }).load('../open-transfer')).rejects.toEqual(
      code('NO_SUCH_CIRCUIT'),
    )
  })

  it.each(['zkey', 'wasm'])('refuses a .%s that is cut short', async (kind) => {
    const artifacts = copyWith((_, folder) => truncateSync(join(folder, `${NAME}.${kind}`), 100))
    await expect(artifacts.load(NAME)).rejects.toEqual(code('KEYS_DAMAGED', '100 bytes'))
    await expect(artifacts.locate(NAME)).rejects.toEqual(code('KEYS_DAMAGED', '100 bytes'))
  })

  it.each([
    ['version 1', { version: 2 }],
    ['another circuit', { circuit: 'open-merge' }],
    ['keyHash', { keyHash: '0x00' }],
    ['keyWords', { keyWords: [] }],
    ['inputs', { inputs: 16 }],
    ['cannot be read', { verificationKey: null }],
  ])('refuses a manifest with a fault: %s', async (fault, change) => {
    await expect(copyWith((manifest) => Object.assign(manifest, change)).describe(NAME)).rejects.toEqual(
      code('KEYS_DAMAGED', fault),
    )
  })

  it('refuses a key whose gamma is its delta', async () => {
    const artifacts = copyWith(({ verificationKey: key }) =>
      Object.assign(key, { vk_delta_2: key.vk_gamma_2 }),
    )
    await expect(artifacts.load(NAME)).rejects.toEqual(code('KEY_UNSOUND'))
  })

  it('refuses a development key that is called fresh', async () => {
    await openDevelopmentKey(circuit, loadKey)
    const artifacts = copyWith((manifest) => Object.assign(manifest, { origin: 'fresh' }), circuit.folder)
    await expect(artifacts.describe(NAME)).rejects.toEqual(code('KEYS_DAMAGED', 'origin'))
  })

  it('refuses a proving key that has the right hash but is not the described key', async () => {
    const { zkey } = await openDevelopmentKey(circuit, loadKey)
    const artifacts = copyWith((manifest, folder) => {
      writeFileSync(join(folder, `${NAME}.zkey`), zkey)
      manifest.files.zkey = digestOfBytes(zkey)
    })
    await expect(artifacts.load(NAME)).rejects.toEqual(code('KEYS_DAMAGED', 'another key'))
  })
})
