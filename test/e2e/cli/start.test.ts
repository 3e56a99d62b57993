// What makes the command start quickly must never change what it does.
import { execFileSync } from 'node:child_process'
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { addressAt, keysFromMnemonic } from '@sotto/protocol'
import { describe, expect, test } from 'vitest'
import { createHome } from '../../support/sotto.fixture.js'

/** A home, and variables under which a run lists on standard error the files that it reads, and its hashes. */
function watchedHome() {
  const sotto = createHome()
  const watcher = sotto.write(
    'watch.cjs',
    `const [fs, crypto] = [require('node:fs'), require('node:crypto')]
    const [{ readFileSync }, { scrypt }] = [fs, crypto]
    fs.readFileSync = (path, ...rest) => (console.error('read', String(path)), readFileSync(path, ...rest))
    crypto.scrypt = (...all) => (console.error('hash'), scrypt(...all))`,
  )
  return { ...sotto, env: { NODE_OPTIONS: `--require ${join(sotto.home, watcher)}` } }
}

const commandsIn = (stderr: string): string[] =>
  [...stderr.matchAll(/bundle\/commands\/(\w+)/g)].map(([, name]) => name!)

describe('loading', () => {
  const { run, refusal, env } = watchedHome()

  test('the help describes every file in commands/, and loads none', async () => {
    const { stdout, stderr } = await run('--help', { env })
    for (const file of readdirSync('packages/cli/src/commands').filter((name) => /^[a-z-]+\.ts$/.test(name)))
      expect(stdout).toMatch(new RegExp(`^  ${file.slice(0, -3)}  +[A-Z]`, 'm'))
    expect(commandsIn(stderr)).toEqual([])
  })

  test.each(['prove --help', 'help prove', '--wallet send prove -h'])(
    '`%s` loads that command alone',
    async (line) => {
      const { stdout, stderr } = await run(line, { env })
      expect(stdout).toContain('--repeat')
      expect(commandsIn(stderr)).toEqual(['prove'])
    },
  )

  test('a mistyped command gets a suggestion', async () => {
    expect((await refusal('sned')).message).toContain('send')
  })
})

describe('the kept bytecode', () => {
  const sotto = createHome()

  async function keptIn(name: string) {
    const env = { SOTTO_CACHE: join(sotto.home, name) }
    const run = () => sotto.run('circuits info', { env })
    const first = await run()
    expect(first.status).toBe(0)
    const folder = join(env.SOTTO_CACHE, 'command-1')
    return { run, first, path: join(folder, readdirSync(folder)[0]!) }
  }

  test('is written once, for its owner alone, and then reused', async () => {
    const { run, first, path } = await keptIn('reused')
    const { ino, mode } = lstatSync(path)
    expect(mode & 0o777).toBe(0o600)
    expect(await run()).toEqual(first)
    expect(lstatSync(path).ino).toBe(ino)
  })

  test.each<[string, (path: string) => void]>([
    ['damaged', (path) => writeFileSync(path, readFileSync(path).fill(7, 5000, 5004))],
    ['cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 20))],
    ['open to other users', (path) => chmodSync(path, 0o666)],
    ['a link', (path) => [renameSync(path, `${path}-aside`), symlinkSync(`${path}-aside`, path)]],
    ['a pipe', (path) => [rmSync(path), execFileSync('mkfifo', ['-m', '600', path])]],
  ])('is not run, but replaced, when it is %s', async (name, spoil) => {
    const { run, first, path } = await keptIn(name)
    spoil(path)
    const { ino } = lstatSync(path)
    expect(await run()).toEqual(first)
    expect(lstatSync(path).ino).not.toBe(ino)
  })

  test('is not run for a file that has changed, though its length has not', async () => {
    const patch = sotto.write(
      'patch.cjs',
      `const fs = require('node:fs'), { readFileSync } = fs
      fs.readFileSync = (path, ...rest) => String(path).endsWith('runProgram.js')
        ? Buffer.from(readFileSync(path, 'utf8').replace('Unaudited.', 'Reworded!!'))
        : readFileSync(path, ...rest)`,
    )
    const env = { SOTTO_CACHE: join(sotto.home, 'patched') }
    expect((await sotto.run('--help', { env })).stdout).toContain('Unaudited.')
    const patched = { ...env, NODE_OPTIONS: `--require ${join(sotto.home, patch)}` }
    expect((await sotto.run('--help', { env: patched })).stdout).toContain('Reworded!!')
  })

  test('is done without where the cache cannot be written', async () => {
    mkdirSync(join(sotto.home, 'blocked'))
    sotto.write('blocked/command-1', '')
    const env = { SOTTO_CACHE: join(sotto.home, 'blocked') }
    expect(await sotto.run('circuits info', { env })).toMatchObject({ status: 0, stderr: '' })
  })
})

describe("the password's hash", () => {
  test("begins before the command is loaded, is made once, and opens the chosen wallet's own keys", async () => {
    const { run, json, env } = watchedHome()
    await json('wallet create other')
    const { mnemonic } = await json('wallet create main')
    // The watcher is loaded first, so it sees only the hashes that are not remembered.
    const fresh = { ...env, SCRYPT_FOLDER: join(createHome().home, 'hashes') }
    const { stdout, stderr } = await run('address --wallet main', { env: fresh })
    expect(stdout).toContain(addressAt(keysFromMnemonic(mnemonic)))
    expect(stderr.match(/^hash$|commands\/address/gm)).toEqual(['hash', 'commands/address'])
  })
})
