import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { addressAt, createMnemonic, createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { devnetKeys } from '@sotto/sdk/testing'
import { createPublicClient, erc20Abi, http } from 'viem'
import { beforeAll, expect } from 'vitest'
import { createHome } from '../../support/sotto.fixture.js'
import { story } from '../../support/story.fixture.js'

const STRANGER = '0x7000000000000000000000000000000000000007'

// Addresses of one wallet cannot be told from those of a hundred people, and one sync then reads them all.
const keys = keysFromMnemonic(createMnemonic())
const staff = Array.from({ length: 100 }, (_, i) => ({
  to: addressAt(keys, i),
  amount: BigInt(i + 1) * 1_000_000n + 250_000n,
  memo: `Salary ${i + 1}`,
}))
const lines = staff.map(({ to, memo }, i) => `${to},${i + 1}.25,${memo}`)
const sotto = createHome()
const step = story()
let devnet, client, payees

const blockNumber = () => client.getBlockNumber({ cacheTime: 0 })
const publicBalance = (account) =>
  client.readContract({
    address: devnet.tokens.USD,
    abi: erc20Abi,
    functionName: 'balanceOf',
    args: [account],
  })

/** Starts the payroll in two halves, each a split and a batch, and kills it as soon as the chain has grown by `blocks`. */
async function killAfter(blocks) {
  const target = (await blockNumber()) + blocks
  const { child, ended } = sotto.start('pay payroll.csv --token USD --yes --at-once 4')
  while (child.exitCode === null && (await blockNumber()) < target) await sleep(10)
  child.kill('SIGKILL')
  expect(await ended).toMatchObject({ status: null })
}

beforeAll(async () => {
  devnet = await sotto.serve('devnet --port 0')
  client = createPublicClient({ transport: http(devnet.rpcUrl) })
  payees = createSottoClient({ client, vault: devnet.vault, keys })
  await sotto.json('wallet create employer')
  sotto.write('payroll.csv', ['to,amount,memo', ...lines].join('\n'))
})

step('a dry run works with an empty wallet, and notes the shortfall', async () => {
  const file = sotto.write(
    'preview.csv',
    `To;Amount;Memo\n${STRANGER};1.304,53;Café\n${staff[0].to};20,00;\n${staff[0].to};20;\n;;`,
  )
  const token = devnet.tokens.USD
  expect(await sotto.json(`pay ${file} --token USD --dry-run`)).toMatchObject({
    rows: [
      { to: STRANGER, token, amount: '1304530000', memo: 'Café', public: true },
      { to: staff[0].to, token, amount: '20000000', memo: '', public: false },
      { row: 4 },
    ],
    totals: [{ amount: '1344530000', shortfall: '1344530000' }],
    repeats: [[3, 4]],
    txHashes: [],
  })
  const { stdout } = await sotto.run(`pay ${file} --token USD --dry-run`)
  for (const text of ['PUBLIC: row 2', 'Repeated: rows 3-4', 'needs 1,344.53 USD more'])
    expect(stdout).toContain(text)
})

step('a file with bad rows, or one that the balance cannot cover, pays nobody', async () => {
  await sotto.json('deposit 5074 USD --yes')
  const before = await blockNumber()
  const bad = sotto.write(
    'bad.csv',
    `to,amount,token\n${staff[0].to},1,USD\n${STRANGER.slice(0, -1)},1,USD\n${staff[1].to},1,EUR`,
  )
  expect((await sotto.refusal(`pay ${bad} --yes`)).problems).toMatchObject([
    { row: 3, code: 'RECIPIENT_INVALID' },
    { row: 4, code: 'TOKEN_SYMBOL_UNKNOWN' },
  ])
  const unlisted = sotto.write('bonds.csv', ['to,amount,memo', ...lines.slice(0, 2)].join('\n'))
  expect((await sotto.refusal(`pay ${unlisted} --token BOND --yes`)).problems).toMatchObject([
    { row: 2, code: 'NOT_ALLOWED' },
    { row: 3, code: 'NOT_ALLOWED' },
  ])
  expect((await sotto.refusal('pay payroll.csv --token USD --yes')).message).toBe(
    'The wallet has 5,074 USD available, and this needs 5,075 USD.',
  )
  expect(await blockNumber()).toBe(before)
  await sotto.json('withdraw all USD --to 0x8000000000000000000000000000000000000008 --yes')
})

step('100 rows from one deposit, killed twice midway, pay each person exactly once', async () => {
  await sotto.json('deposit 6000 USD --yes')
  await killAfter(1n)
  await killAfter(1n)
  const midway = (await payees.getHistory()).length
  expect(midway).toBeGreaterThan(0)
  expect(midway).toBeLessThan(100)

  const edited = sotto.write('edited.csv', ['to,amount,memo', ...lines.slice(1)].join('\n'))
  expect((await sotto.refusal(`pay ${edited} --token USD --yes`)).code).toBe('PAYROLL_OVERLAPS')

  const { rows, receipts } = await sotto.json('pay payroll.csv --token USD --yes')
  const received = (await payees.getHistory()).toSorted((a, b) => Number(a.amount - b.amount))
  expect(received).toMatchObject(staff)
  expect(rows.map(({ txHash }) => txHash)).toEqual(received.map(({ txHash }) => txHash))
  const written = readFileSync(receipts, 'utf8').trim().split('\r\n').slice(1)
  expect(written.map((line) => line.replace(/^\d+,paid,.*,/, ''))).toEqual(
    received.map(({ txHash }) => txHash),
  )
  expect((await sotto.json('balance')).balances).toMatchObject([{ available: '925000000', pending: '0' }])
})

step(
  'a finished file pays nobody again, even with a row added, or sorted anew in a home with no journal',
  async () => {
    const before = await blockNumber()
    expect((await sotto.run('pay payroll.csv --token USD --yes')).stdout).toContain('already paid')
    sotto.write('payroll.csv', ['to,amount,memo', ...lines, `${staff[0].to},1,Bonus`].join('\n'))
    expect(await sotto.refusal('pay payroll.csv --token USD --yes')).toMatchObject({
      code: 'PAYROLL_OVERLAPS',
      message: expect.stringContaining('rows 2-101.'),
    })
    const other = createHome({ like: sotto })
    cpSync(join(sotto.home, 'wallets'), join(other.home, 'wallets'), { recursive: true })
    other.write(
      'sorted.tsv',
      ['Recipient,Value,Note', ...lines.toReversed()].join('\r\n').replaceAll(',', '\t'),
    )
    expect(await other.json('pay sorted.tsv --token USD --yes')).toMatchObject({
      alreadyPaid: true,
      txHashes: [],
    })
    expect(await blockNumber()).toBe(before)
  },
)

step('a 0x row is private if registered, and public only with --allow-public', async () => {
  const [member, latecomer] = devnetKeys().slice(3)
  const register = ({ privateKey }) =>
    sotto.json(`register --address ${staff[0].to} --yes`, { env: { SOTTO_ETH_KEY: privateKey } })
  await register(member)
  const pay = `pay ${sotto.write('mixed.csv', `to,amount\n${member.address},2\n${latecomer.address},3`)} --token USD --yes`
  expect(await sotto.refusal(pay)).toMatchObject({
    code: 'PAYROLL_HAS_PUBLIC_ROWS',
    message: expect.stringContaining('row 3'),
  })
  expect((await sotto.json(`${pay} --allow-public`)).txHashes).toHaveLength(2)
  expect([await publicBalance(member.address), await publicBalance(latecomer.address)]).toEqual([
    0n,
    3_000_000n,
  ])
  expect(await payees.getHistory({ limit: 1 })).toMatchObject([{ amount: 2_000_000n }])

  await register(latecomer)
  expect(await sotto.json(pay)).toMatchObject({ alreadyPaid: true })
  const again = await sotto.json(`${pay} --run february`)
  expect(again).toMatchObject({
    rows: [{ public: false }, { public: false }],
    notices: [expect.stringContaining('same payment before')],
  })
  expect(await payees.getHistory()).toHaveLength(103)
})
