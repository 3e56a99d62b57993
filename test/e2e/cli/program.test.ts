import { cpSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { groth16 } from 'snarkjs'
import { beforeAll, describe, expect, test } from 'vitest'
import { createHome } from '../../support/sotto.fixture.js'

describe('the conventions', () => {
  const sotto = createHome()

  test('help lists the commands', async () => {
    const { status, stdout } = await sotto.run('--help')
    expect(status).toBe(0)
    for (const name of ['demo', 'devnet', 'wallet', 'send', 'pay', 'SOTTO_HOME'])
      expect(stdout).toContain(name)
  })

  test('a failure gives its cause and a hint, and no stack', async () => {
    const { status, stdout, stderr } = await sotto.run('balance')
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' })
    expect(stderr).toMatch(/^Error: There is no network in .*\nHint: .*sotto devnet.*\n$/)
  })

  test('a usage error is JSON too', async () => {
    expect(await sotto.refusal('send 1 USD')).toEqual({
      code: 'USAGE',
      message: expect.stringContaining('--to'),
      hint: expect.stringContaining('--help'),
    })
  })

  test('a command that cannot rehearse refuses --dry-run', async () => {
    expect((await sotto.refusal('wallet create main --dry-run')).message).toContain('--dry-run')
  })
})

describe('the keystore', () => {
  const sotto = createHome({ remembersScrypt: false })
  const path = join(sotto.home, 'wallets', 'main.json')
  let created

  beforeAll(async () => {
    created = await sotto.json('wallet create main')
  })

  /** For a test that changes its home. */
  function copyHome() {
    const copy = createHome({ remembersScrypt: false })
    cpSync(join(sotto.home, 'wallets'), join(copy.home, 'wallets'), { recursive: true })
    return copy
  }

  test('is encrypted, and readable only by its owner', () => {
    const text = readFileSync(path, 'utf8')
    expect(JSON.parse(text)).toMatchObject({ version: 1, sealed: { kdf: 'scrypt', logN: 17 } })
    expect(text).not.toContain(created.mnemonic.split(' ').slice(0, 2).join(' '))
    expect(statSync(path).mode & 0o777).toBe(0o600)
    expect(statSync(join(path, '..')).mode & 0o777).toBe(0o700)
  })

  test('opens with its password only', async () => {
    expect((await sotto.json('address')).address).toBe(created.address)
    expect((await sotto.refusal('address', { env: { SOTTO_PASSWORD: 'another' } })).code).toBe(
      'PASSWORD_WRONG',
    )
    expect((await sotto.refusal('address', { env: { SOTTO_PASSWORD: '' } })).code).toBe('PASSWORD_REQUIRED')
  })

  test('is never overwritten, and never lands outside the home', async () => {
    expect((await sotto.refusal('wallet create main')).code).toBe('NAME_TAKEN')
    expect((await sotto.refusal('wallet create ../main')).code).toBe('NAME_INVALID')
  })

  test.each([
    ['an altered address', (file) => JSON.stringify({ ...file, address: 'sotto1other' }), 'PASSWORD_WRONG'],
    ['a newer version', (file) => JSON.stringify({ ...file, version: 2 }), 'FILE_VERSION'],
    ['a file cut short', (file) => JSON.stringify(file).slice(0, 99), 'FILE_MALFORMED'],
  ])('refuses %s', async (_, damage, code) => {
    const sotto = copyHome()
    sotto.write('wallets/damaged.json', damage(JSON.parse(readFileSync(path, 'utf8'))))
    expect((await sotto.refusal('address --wallet damaged')).code).toBe(code)
  })

  test('with several wallets, one must be chosen', async () => {
    const sotto = copyHome()
    sotto.write('wallets/damaged.json', readFileSync(path, 'utf8').slice(0, 99))
    expect(await sotto.refusal('address')).toMatchObject({ code: 'WALLET_NOT_CHOSEN' })
    await sotto.json('wallet remove damaged --yes')
    const fresh = await sotto.json('address --new')
    expect(fresh.address).toMatch(/^sotto1/)
    expect(fresh.address).not.toBe(created.address)
  })

  test('restores from numbered capitals, and names a mistyped word by its place', async () => {
    const other = createHome()
    const words = created.mnemonic.split(' ')
    const mistyped = await other.refusal('wallet restore main', { input: words.with(4, 'tyop').join(' ') })
    expect(mistyped).toMatchObject({ code: 'INVALID_MNEMONIC', message: expect.stringContaining('word 5') })
    const input = words.map((word, i) => `${i + 1}. ${word.toUpperCase()}`).join('\r\n')
    expect(await other.json('wallet restore main', { input })).toEqual({
      name: 'main',
      address: created.address,
    })
  })

  test('restores from what `wallet words` prints', async () => {
    const { stdout: input } = await sotto.run('wallet words --yes')
    expect(await createHome().json('wallet restore main', { input })).toMatchObject({
      address: created.address,
    })
  })

  test('changes its password', async () => {
    const sotto = copyHome()
    await sotto.json('wallet password', { env: { SOTTO_NEW_PASSWORD: 'caf\u00e9' } })
    expect((await sotto.refusal('address')).code).toBe('PASSWORD_WRONG')
    const shown = await sotto.json('wallet words --yes', { env: { SOTTO_PASSWORD: 'cafe\u0301' } })
    expect(shown.mnemonic).toBe(created.mnemonic)
  })
})

test("a circuit's sample proves, and snarkjs accepts the proof", async () => {
  const sotto = createHome()
  const { circuits } = await sotto.json('circuits info')
  await sotto.json('circuits sample open-transfer --out sample')
  const r1cs = readFileSync(join(sotto.home, 'sample/circuit.r1cs'))
  expect(r1cs.subarray(0, 4).toString()).toBe('r1cs')
  expect(circuits).toContainEqual(
    expect.objectContaining({ name: 'open-transfer', constraints: expect.any(Number) }),
  )

  const { proof, publicSignals, milliseconds } = await sotto.json(
    'prove sample/circuit.zkey sample/witness.wtns --repeat 2',
  )
  const key = JSON.parse(readFileSync(join(sotto.home, 'sample/verification_key.json'), 'utf8'))
  expect(milliseconds).toHaveLength(2)
  expect(await groth16.verify(key, publicSignals, proof)).toBe(true)
  expect(await groth16.verify(key, publicSignals.with(0, '1'), proof)).toBe(false)
  await globalThis.curve_bn128?.terminate()
})

test('the demo plays every act, and exits by itself', async () => {
  const { steps } = await createHome().json('demo')
  const proved = steps.filter(({ provingMilliseconds }) => provingMilliseconds > 0)
  expect(proved.length).toBe(6)
  for (const step of proved)
    expect(step).toMatchObject({
      txHash: expect.stringMatching(/^0x/),
      gasUsed: expect.stringMatching(/^\d{6}$/),
    })
  const seen = steps.flatMap(({ wallets }) => wallets).join('\n')
  for (const text of [
    'holds 17.5 USD',
    'not allowed',
    'seller -> buyer: 250 BOND',
    'frozen',
    '20 USD and 0 ETH',
  ])
    expect(seen).toContain(text)
})
