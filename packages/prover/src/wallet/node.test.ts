import { execFile } from 'node:child_process'
import {
  appendFileSync,
  chmodSync,
  chownSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { promisify } from 'node:util'
import { defaultCache } from '@sotto/artifacts/internal'
import { addressAt, keysFromSeed } from '@sotto/protocol'
import { expect, onTestFinished, test, vi } from 'vitest'
import { type BuildAddonParameters, buildAddon } from '../native/buildAddon.js'
import { chooseForm, nativeCore } from '../native/nativeCore.js'

await nativeCore()
const { field, flags } = await chooseForm()
const address = addressAt(keysFromSeed(Uint8Array.of(1)))

const PROGRAM = `
  import { addressAt, arithmetic, keysFromSeed, pureArithmetic, useArithmetic } from '@sotto/protocol/internal'
  import { coreScan, useCore } from '@sotto/prover/internal/wallet'
  const report = (scan) =>
    console.log(addressAt(keysFromSeed(Uint8Array.of(1))), arithmetic().name, Boolean(scan))
  useCore()
  report(await coreScan())
`

/** What a new process computes, with what, and whether it can scan on an addon. */
async function run(env: NodeJS.ProcessEnv, { options = [] as string[], more = '' } = {}): Promise<string[]> {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [...options, '--input-type=module', '--eval', PROGRAM + more],
    { cwd: new URL('../..', import.meta.url), env: { ...process.env, SOTTO_PROVER: '', ...env } },
  )
  return stdout.trim().replaceAll(`${address} `, '').split('\n')
}

function emptyCache(): string {
  const folder = mkdtempSync(join(tmpdir(), 'sotto-cache-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return folder
}

test.each([
  ['', `${field} true`],
  ['wasm', 'wasm false'],
  ['snarkjs', 'javascript false'],
])('with the addon cached and SOTTO_PROVER=%j, a wallet has: %s', async (choice, expected) => {
  expect(await run({ SOTTO_PROVER: choice })).toEqual([expected])
})

test('with an empty cache it takes WebAssembly, and starts no build', async () => {
  const cache = emptyCache()
  expect(await run({ SOTTO_CACHE: cache })).toEqual(['wasm false'])
  expect(readdirSync(cache)).toEqual([])
})

test('with no WebAssembly either, it takes JavaScript', async () => {
  const options = ['--import', 'data:text/javascript,WebAssembly.Module = undefined']
  expect(await run({ SOTTO_CACHE: emptyCache() }, { options })).toEqual(['javascript false'])
})

test.each([
  ['', 'wasm true'],
  ['WebAssembly.instantiate = () => Promise.reject(new Error("refused"))', 'javascript false'],
])("a browser's entry, after %j, has: %s", async (setUp, expected) => {
  const more = `
    ${setUp}
    useArithmetic(() => pureArithmetic)
    const browser = await import('./dist/wallet/browser.js')
    browser.useCore()
    report(await browser.coreScan())
  `
  expect((await run({}, { more }))[1]).toBe(expected)
})

/** A cache of its own that holds the built addons, and the path of the core's. */
async function filledCache(): Promise<{ cache: string; addon: string }> {
  const cache = emptyCache()
  mkdirSync(join(cache, 'prover-1'), 0o755)
  async function copy(parameters: BuildAddonParameters): Promise<string> {
    const original = await buildAddon(parameters)
    const path = join(cache, relative(defaultCache(), original))
    cpSync(dirname(original), dirname(path), { recursive: true })
    return path
  }
  await copy({ source: 'processor.cpp' })
  const addon = await copy({ source: 'addon.cpp', flags })
  expect(await run({ SOTTO_CACHE: cache })).toEqual([`${field} true`])
  return { cache, addon }
}

test('passes over a damaged addon, and takes up a sound one once a prover has it', async () => {
  const { cache, addon } = await filledCache()
  appendFileSync(addon, 'damage')
  const more = `
    process.env.SOTTO_CACHE = ${JSON.stringify(defaultCache())}
    await (await import('./dist/native/nativeCore.js')).nativeCore()
    report(await coreScan())
  `
  expect(await run({ SOTTO_CACHE: cache }, { more })).toEqual(['wasm false', `${field} true`])
})

test.each(['.', '..', '../..'])('passes over an addon whose %j anyone can write to', async (part) => {
  const { cache, addon } = await filledCache()
  chmodSync(join(addon, part), 0o777)
  expect(await run({ SOTTO_CACHE: cache })).toEqual(['wasm false'])
})

// Only root can give a file away.
test.runIf(process.geteuid?.() === 0)('passes over an addon that another user owns', async () => {
  const { cache, addon } = await filledCache()
  chownSync(addon, 12_345, 12_345)
  expect(await run({ SOTTO_CACHE: cache })).toEqual(['wasm false'])
})

test('builds nothing in a folder that anyone can write to, and says why', async () => {
  const root = join(emptyCache(), 'prover-1')
  mkdirSync(root)
  chmodSync(root, 0o777)
  vi.stubEnv('SOTTO_CACHE', dirname(root))
  onTestFinished(() => void vi.unstubAllEnvs())
  await expect(buildAddon({ source: 'processor.cpp' })).rejects.toMatchObject({
    code: 'PROVER_UNAVAILABLE',
    message: expect.stringContaining('another user owns that folder or can write to it'),
  })
  expect(readdirSync(root)).toEqual([])
})
