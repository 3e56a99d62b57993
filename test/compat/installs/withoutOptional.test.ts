import { execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import { CIRCOM_VERSION } from '../../../packages/artifacts/src/sources.js'

const OPTIONAL = ['@foundry-rs/anvil', 'circom2']
const manifestOf = (name) =>
  JSON.parse(readFileSync(`packages/${name.replace('@sotto/', '')}/package.json`, 'utf8'))

/** Runs a program for which the optional packages cannot be found, and returns the error that it meets. */
async function errorWithout(program) {
  const cache = mkdtempSync(join(tmpdir(), 'sotto-cache-'))
  onTestFinished(() => rmSync(cache, { recursive: true }))
  const script = `
    import Module from 'node:module'
    const resolve = Module._resolveFilename
    Module._resolveFilename = (request, ...rest) =>
      resolve(${JSON.stringify(OPTIONAL)}.some((name) => request.startsWith(name)) ? 'not-installed' : request, ...rest)
    await ${program}.catch(({ code, message, hint }) => console.log(JSON.stringify({ code, message, hint })))`
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
    env: { ...process.env, SOTTO_CACHE: cache, SOTTO_KEYS: '' },
  })
  return JSON.parse(stdout)
}

test('neither anvil nor circom is a required dependency of the SDK, at any depth', () => {
  const required = new Set(['@sotto/sdk'])
  for (const name of required)
    if (name.startsWith('@sotto/') && !['@sotto/circuits', '@sotto/contracts'].includes(name))
      for (const dependency of Object.keys(manifestOf(name).dependencies)) required.add(dependency)
  expect([...required]).toContain('snarkjs')
  expect(OPTIONAL.filter((name) => required.has(name))).toEqual([])
})

test('a local chain without anvil says what to install', async () => {
  expect(await errorWithout("(await import('@sotto/sdk/testing')).startDevnet()")).toMatchObject({
    code: 'DEVNET_START_FAILED',
    message: expect.stringContaining('anvil is not installed'),
    hint: 'Install again, with optional dependencies.',
  })
})

test('development keys without circom say what to install', async () => {
  expect(
    await errorWithout("(await import('@sotto/artifacts')).localArtifacts().load('open-transfer')"),
  ).toMatchObject({
    code: 'CIRCOM_MISSING',
    message: 'open-transfer must be compiled, and circom is not installed.',
  })
})

test('the cache of circuits is keyed by the version of circom that is installed', () => {
  const require = createRequire(join(process.cwd(), 'packages/artifacts/'))
  expect(CIRCOM_VERSION).toBe(require('circom2/package.json').version)
})
