import { execFile } from 'node:child_process'
import { appendFileSync, cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { promisify } from 'node:util'
import { defaultCache } from '@sotto/artifacts/internal'
import { addressAt, keysFromSeed } from '@sotto/protocol'
import { expect, onTestFinished, test } from 'vitest'
import { buildAddon } from '../native/buildAddon.js'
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

test('passes over a damaged addon, and takes up a sound one once a prover has it', async () => {
  const cache = emptyCache()
  const sound = defaultCache()
  const processor = relative(sound, await buildAddon({ source: 'processor.cpp' }))
  cpSync(dirname(join(sound, processor)), dirname(join(cache, processor)), { recursive: true })
  const addon = relative(sound, await buildAddon({ source: 'addon.cpp', flags }))
  cpSync(dirname(join(sound, addon)), dirname(join(cache, addon)), { recursive: true })
  expect(await run({ SOTTO_CACHE: cache })).toEqual([`${field} true`])
  appendFileSync(join(cache, addon), 'damage')
  const more = `
    process.env.SOTTO_CACHE = ${JSON.stringify(sound)}
    await (await import('./dist/native/nativeCore.js')).nativeCore()
    report(await coreScan())
  `
  expect(await run({ SOTTO_CACHE: cache }, { more })).toEqual(['wasm false', `${field} true`])
})
