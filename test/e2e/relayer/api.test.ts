import { createHash, randomBytes } from 'node:crypto'
import { sampleInput } from '@sotto/artifacts'
import type { Operation } from '@sotto/protocol'
import { startRelayer } from '@sotto/relayer'
import type { ProvedOperation } from '@sotto/sdk'
import { remoteProver } from '@sotto/sdk/relayer'
import { schemas } from '@sotto/sdk/relayer/wire'
import { createWalletClient, http } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { freshAddress, GOLD, openPool, type Pool, prove, until, type Wallet } from './pool.fixture.js'
import { rpcProxy } from './proxies.fixture.js'

const token = 'a-token-of-some-length'
const lines: string[] = []
let pool: Pool
let rpc: Awaited<ReturnType<typeof rpcProxy>>
let relayer: Awaited<ReturnType<Pool['relayer']>>
let payer: Wallet
let statsAtStart: { notes: number }

const transfer = (): Promise<ProvedOperation> =>
  prove(payer, { token: pool.tokens.GOLD, payments: [{ to: payer.address, amount: GOLD }] })

beforeAll(async () => {
  pool = await openPool()
  rpc = await rpcProxy(pool.rpcUrl)
  const client = createWalletClient({
    account: pool.accounts[1]!.account,
    transport: http(`${rpc.url}/secret-key`),
  })
  relayer = await pool.relayer({
    client,
    proving: { token },
    queueDepth: 1,
    trustProxy: true,
    documentBytes: 1000,
    log: (line) => lines.push(line),
  })
  payer = pool.wallet({ submitter: relayer.submitter })
  await pool.fund(payer, Array(12).fill(10n * GOLD))
  statsAtStart = await until(() => relayer.ask('/v1/stats').then((stats) => stats.notes > 0 && stats))
})
afterAll(async () => {
  await relayer?.stop()
  rpc?.stop()
  await pool?.stop()
})

test('describes the vault, its assets and its size', async () => {
  expect(relayer.url).toMatch(/^http:\/\/127\.0\.0\.1:/)
  expect(statsAtStart.notes).toBe(12)
  await until(async () => (await relayer.ask('/v1/info')).policies.length > 0)
  const info = await relayer.submitter.info()
  expect(info).toMatchObject({
    chainId: 31337,
    vault: pool.vault,
    proving: true,
    policies: [{ policyId: 1, engine: pool.bond.engine.toLowerCase() }],
  })
  expect(info.circuits).toHaveLength(6)
  expect(info.circuits[0]).toMatchObject({
    name: 'open-transfer',
    keyHash: (await payer.prover!.key('open-transfer')).keyHash,
  })
  expect(schemas.assets.parse(await relayer.ask('/v1/assets'))).toEqual({
    assets: [{ assetId: 1n, standard: 'erc20', token: pool.tokens.GOLD.toLowerCase(), id: 0n }],
  })
  expect(await relayer.ask('/ready')).toMatchObject({ status: 200, ready: true })
})

test('documents every route, with nothing from elsewhere, and lets any page call it', async () => {
  const { paths } = await relayer.ask('/v1/openapi.json')
  const { operation } = paths['/v1/operations'].post.requestBody.content['application/json'].schema.properties
  expect(operation.properties.joinsplits.items.required).toContain('nullifiers')
  const page = await (await fetch(`${relayer.url}/docs`)).text()
  for (const path of Object.keys(paths)) expect(page).toContain(path)
  expect(page).not.toMatch(/https?:|<script/)
  const preflight = await fetch(`${relayer.url}/v1/quotes`, {
    method: 'OPTIONS',
    headers: { origin: 'https://wallet.example', 'access-control-request-headers': 'authorization' },
  })
  expect([
    preflight.headers.get('access-control-allow-origin'),
    preflight.headers.get('access-control-allow-headers'),
  ]).toEqual(['*', 'authorization'])
  expect((await fetch(`${relayer.url}/nothing`)).headers.get('access-control-allow-origin')).toBe('*')
})

test('refuses an operation with any one thing wrong, and then takes it whole', async () => {
  const { operation } = await transfer()
  const [joinsplit] = operation.joinsplits as [Operation['joinsplits'][0]]
  const changed = (change: object) => ({ joinsplits: [{ ...joinsplit, ...change }] })
  const cases: [Partial<Operation>, number, string][] = [
    [{ deadline: operation.deadline + 1n }, 422, 'PROOF_REJECTED'],
    [changed({ proof: Array(8).fill(0n) }), 422, 'PROOF_REJECTED'],
    [changed({ size: 7 }), 422, 'PROOF_REJECTED'],
    [changed({ frontier: [] }), 422, 'PROOF_REJECTED'],
    [changed({ circuit: 99 }), 422, 'CONTRACT_REVERTED'],
    [changed({ commitments: [] }), 400, 'REQUEST_INVALID'],
    [changed({ nullifiers: [1n, 1n] }), 400, 'REQUEST_INVALID'],
    [changed({ nullifiers: [2n ** 255n, 1n] }), 400, 'REQUEST_INVALID'],
    [{ deadline: 1n }, 422, 'OPERATION_EXPIRED'],
    [{ submitter: freshAddress() }, 400, 'REQUEST_INVALID'],
    [{ joinsplits: [] }, 400, 'REQUEST_INVALID'],
  ]
  const answers = []
  for (const [change] of cases) answers.push(await relayer.submit({ operation: { ...operation, ...change } }))
  expect(answers.map(({ status, code }) => [status, code])).toEqual(cases.map(([, ...refusal]) => refusal))
  await relayer.reaches((await relayer.submit({ operation })).id, 'landed')
})

test('names what is wrong with a request, and refuses a large one early', async () => {
  const post = (body: BodyInit) =>
    fetch(`${relayer.url}/v1/operations`, { method: 'POST', body, duplex: 'half' } as RequestInit)
  expect((await (await post('{"operation":')).json()).error.message).toBe('The body is not JSON.')
  expect((await relayer.ask('/v1/quotes', { token: 'GOLD' })).error.message).toBe(
    'The body is wrong at token: Expected a 0x address.',
  )
  expect((await relayer.ask('/v1/operations', {})).status).toBe(400)
  expect((await relayer.ask(`/v1/records/${pool.vault}?from=-1`)).status).toBe(400)
  expect((await relayer.ask(`/v1/operations/0x${'0'.repeat(64)}`)).code).toBe('NOT_SERVED')
  const large = ' '.repeat(2 ** 19 + 1)
  expect([(await post(large)).status, (await post(new Blob([large]).stream())).status]).toEqual([413, 413])
})

test('limits each caller by itself, and keeps no address', async () => {
  const from = (address: string) =>
    relayer.ask('/v1/nullifiers', { nullifiers: [] }, { 'x-forwarded-for': `192.0.2.1, ${address}` })
  // The allowance comes back as time passes, so a slow machine needs more requests to use it up.
  const refused = await until(async () =>
    (await Promise.all(Array.from({ length: 150 }, (_, i) => from(`2001:db8::${i}`)))).find(
      ({ status }) => status !== 200,
    ),
  )
  expect(refused).toMatchObject({ status: 429, code: 'RATE_LIMITED' })
  expect((await from('2001:db8:1::1')).status).toBe(200)
  expect(lines.join() + (await (await fetch(`${relayer.url}/metrics`)).text())).not.toContain('2001:db8')
})

test('refuses work past its queue depth, and tells no caller or log where its node is', async () => {
  const [first, second] = [await transfer(), await transfer()]
  await pool.client.setAutomine(false)
  const { id } = await relayer.submit(first)
  expect(await relayer.submit(second)).toMatchObject({ status: 429, code: 'RELAYER_BUSY' })
  rpc.meddle = () => 'hang up'
  const answer = await relayer.submit(second)
  expect(answer).toMatchObject({
    status: 503,
    error: { message: 'The relayer cannot reach its database or its RPC node.' },
  })
  expect(await relayer.ask('/ready')).toMatchObject({ status: 503, chain: false, database: true })
  expect(lines.join()).toContain('RPC_FAILED')
  expect(lines.join()).not.toContain('secret-key')
  rpc.meddle = undefined
  await pool.client.setAutomine(true)
  await pool.client.mine({ blocks: 1 })
  await relayer.reaches(id, 'landed')
})

test('proves for whoever has the token, and repeats no witness', async () => {
  const remote = pool.wallet({
    keys: payer.keys,
    store: payer.store,
    submitter: relayer.submitter,
    prover: remoteProver({ url: relayer.url, token }),
  })
  const to = freshAddress()
  await remote.withdraw({ token: pool.tokens.GOLD, to, amount: GOLD })
  expect(await pool.balanceOf(to)).toBe(GOLD)

  const [circuit, secret] = ['open-transfer', 31_415_926_535_897_932_384n] as const
  await expect(
    remoteProver({ url: relayer.url, token: `${token}!` }).prove({ circuit, input: sampleInput(circuit) }),
  ).rejects.toMatchObject({ code: 'ACCESS_DENIED' })
  const error = await remote
    .prover!.prove({ circuit, input: { ...sampleInput(circuit), nullifierKey: secret } })
    .catch((thrown) => thrown)
  expect(error).toMatchObject({
    code: 'REQUEST_INVALID',
    message: expect.stringContaining('CIRCUIT_UNSATISFIED'),
  })
  expect(error.message + lines.join()).not.toContain(String(secret))
})

test('keeps a document under its hash', async () => {
  const urlOf = (bytes: Uint8Array) =>
    `${relayer.url}/v1/documents/${createHash('sha256').update(bytes).digest('hex')}`
  const put = async (url: string, body: BodyInit) =>
    (await fetch(url, { method: 'PUT', body, duplex: 'half' } as RequestInit)).status
  const [bytes, large] = [randomBytes(1000), randomBytes(1001)]
  expect((await fetch(urlOf(bytes))).status).toBe(404)
  expect([
    await put(urlOf(bytes), 'other'),
    await put(urlOf(bytes), bytes),
    await put(urlOf(bytes), bytes),
  ]).toEqual([400, 201, 200])
  expect([await put(urlOf(large), large), await put(urlOf(large), new Blob([large]).stream())]).toEqual([
    413, 413,
  ])
  expect(Buffer.from(await (await fetch(urlOf(bytes))).arrayBuffer())).toEqual(bytes)
})

test.each([
  [{ batchSize: 65 }, 'The setting batchSize is wrong: Too big: expected number to be <=64.'],
  [{ adapters: ['AddressRegistry'] }, 'The network has no adapter contract named AddressRegistry.'],
  [{ databaseUrl: 'mysql://user:password@127.0.0.1/sotto' }, 'The database URL must start with postgres://.'],
])('refuses to start with %o', async (settings, message) => {
  const { client, vault, deployment } = pool
  await expect(
    startRelayer({ client, vault, contracts: deployment.contracts, ...settings }),
  ).rejects.toMatchObject({ code: 'RELAYER_MISCONFIGURED', message })
})

test.skipIf(!process.env.SOTTO_TEST_DATABASE_URL)(
  'refuses the key of an instance that is running',
  async () => {
    const options = {
      client: pool.accounts[2]!.client,
      vault: pool.vault,
      databaseUrl: process.env.SOTTO_TEST_DATABASE_URL,
    }
    const first = await startRelayer(options)
    await expect(startRelayer(options)).rejects.toMatchObject({ code: 'SENDER_IN_USE' })
    await first.stop()
    await (await startRelayer(options)).stop()
  },
)
