import { once } from 'node:events'
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { get } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { parseKeysUrl } from '../../../packages/cli/dist/commands/web/keysUrl.js'
import { configOf } from '../../../packages/cli/dist/commands/web/siteConfig.js'
import { writeSite } from '../../../packages/cli/dist/commands/web/writeSite.js'
import { createHome } from '../../support/sotto.fixture.js'

const sotto = createHome()
let devnet, web

beforeAll(async () => {
  devnet = await sotto.serve('devnet --port 0')
  web = await sotto.serve('web --port 0')
})

async function statusOf(path, options = {}) {
  const [response] = await once(get(web.url, { path, ...options }), 'response')
  return response.resume().statusCode
}

test("serves the home's network, under a policy that admits its node alone", async () => {
  const response = await fetch(web.url)
  const policy = response.headers.get('content-security-policy')
  expect(policy).toMatch(/^default-src 'none';/)
  expect(policy).toContain(`connect-src 'self' ${devnet.rpcUrl}; frame-ancestors 'none'`)
  expect(await response.text()).toContain(`connect-src 'self' ${devnet.rpcUrl}"`)
  expect(await (await fetch(`${web.url}/config.json`)).json()).toMatchObject({
    version: 1,
    vault: devnet.vault,
  })
})

test('serves nothing but its own files, and those only to localhost', async () => {
  expect(await statusOf('/theme.css')).toBe(200)
  expect(await statusOf('/../package.json')).toBe(404)
  expect(await statusOf('/theme.css', { method: 'POST' })).toBe(405)
  expect(await statusOf('/theme.css', { headers: { host: 'wallet.example' } })).toBe(403)
})

test('names a port that is taken, and a folder that is not empty', async () => {
  const { port } = new URL(web.url)
  expect(await sotto.refusal(`web --port ${port}`)).toMatchObject({
    code: 'WEB_PORT_UNAVAILABLE',
    message: `Port ${port} is in use.`,
  })
  expect(await sotto.refusal('web --out .')).toMatchObject({ code: 'WEB_FOLDER_UNUSABLE' })
})

test('offers demo accounts only for a devnet on this computer', () => {
  const local = { name: 'devnet', isDevnet: true, rpcUrls: [devnet.rpcUrl], tokens: {} }
  expect(configOf(local).devnet).toBeDefined()
  expect(configOf({ ...local, isDevnet: false }).devnet).toBeUndefined()
  expect(configOf({ ...local, rpcUrls: ['https://rpc.example'] }).devnet).toBeUndefined()
})

test('writes a site with its headers', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'sotto-site-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  await writeSite(
    { files: new Map([['keys/a.json', async () => '{}']]), headers: { 'Referrer-Policy': 'no-referrer' } },
    folder,
  )
  expect(readFileSync(join(folder, 'keys/a.json'), 'utf8')).toBe('{}')
  expect(readFileSync(join(folder, '_headers'), 'utf8')).toBe('/*\n  Referrer-Policy: no-referrer\n')
})

test('with --keys-url, writes a small site that holds the hashes of the keys, and admits their host', async () => {
  const { folder } = await sotto.json('web --out site --keys-url https://keys.example/v1/')
  const files = readdirSync(folder, { recursive: true })
  expect(files.reduce((bytes, file) => bytes + statSync(join(folder, file)).size, 0)).toBeLessThan(5_000_000)
  const read = (file) => readFileSync(join(folder, file), 'utf8')
  expect(JSON.parse(read('config.json'))).toMatchObject({
    keysUrl: 'https://keys.example/v1',
    manifests: { length: 6 },
  })
  expect(read('index.html')).toContain(`connect-src 'self' ${devnet.rpcUrl} https://keys.example"`)
  expect(read('_headers')).toContain('https://keys.example;')
})

test('refuses a URL of keys that a browser would, or that would show a secret or change the policy', () => {
  for (const url of [
    'keys',
    'http://keys.example',
    'https://me:secret@keys.example',
    'https://keys.example/?secret',
    'https://a;script-src',
  ])
    expect(() => parseKeysUrl(url), url).toThrow(
      expect.objectContaining({ code: 'USAGE', message: expect.not.stringContaining('secret') }),
    )
})

test("keeps the path of the network's keys out of config.json", () => {
  expect(configOf({ name: 'ours', rpcUrls: [], tokens: {}, keys: '/home/me/keys' })).not.toHaveProperty(
    'keys',
  )
})
