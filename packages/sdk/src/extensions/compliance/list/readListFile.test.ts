import { addressAt, keysFromSeed, NO_EXPIRY, NO_LIMIT } from '@sotto/protocol'
import { expect, test } from 'vitest'
import { openTableFile } from '../../../base/table/openTableFile.js'
import { workbookOf } from '../../../base/table/workbook/workbook.fixture.js'
import { readListFile } from './readListFile.js'

const keys = keysFromSeed(new Uint8Array(64))
const [first, second] = [addressAt(keys, 0), addressAt(keys, 1)]
const endOf = (day: string) => BigInt(Date.parse(`${day}T23:59:59Z`) / 1000)
const read = (file: string | Uint8Array, options = {}) => readListFile(file, { decimals: 2, ...options }).rows

test('reads a plain list of addresses', () => {
  expect(read(`${first}\n\n ${second.toUpperCase()} \n${first}\n`)).toMatchObject([
    { row: 1, action: 'allow', limit: undefined, expiry: undefined },
    { row: 3, action: 'allow' },
  ])
})

test('reads a European spreadsheet, in UTF-16 and under a title', () => {
  const text = `\ufeffInvestors\r\nName;Wallet;Limit;Valid until\r\nA;${first};1.304,53;03/04/2031\r\nB;${second};2.000;31/12/2031\r\n`
  expect(read(Buffer.from(text, 'utf16le'))).toMatchObject([
    { address: first, limit: 130_453n, expiry: endOf('2031-04-03') },
    { address: second, limit: 200_000n, expiry: endOf('2031-12-31') },
  ])
})

test('reads statuses, tiers and the words for no limit', () => {
  expect(
    read(`address,status,tier,limit,expiry\n${first},Frozen,Retail,,never\n${second},,,none,`, {
      action: 'deny',
    }),
  ).toMatchObject([
    { action: 'freeze', tier: 'retail', expiry: NO_EXPIRY },
    { action: 'deny', limit: NO_LIMIT },
  ])
})

test('a date that could be read two ways needs its order', () => {
  const file = `address,expiry\n${first},03/04/2031`
  expect(() => read(file)).toThrow(/row 2: The date "03\/04\/2031" is ambiguous/)
  expect(read(file, { dateOrder: 'month-first' })[0]!.expiry).toBe(endOf('2031-03-04'))
})

test.each([
  [`${second.slice(0, -1)}x,5,,`, /row 3: This is not a Sotto address/],
  [`0x${'1'.repeat(40)},5,,`, /row 3: .* is a public account/],
  [',5,,', /row 3: The address is empty/],
  [`${second},0.001,,`, /row 3: .* has 3 decimals/],
  [`${second},n/a,,`, /row 3: .* is not a number/],
  [`${second},5,retail,`, /row 3: It has both a tier and a limit/],
  [`${second},5,,pending`, /row 3: The status "pending" is none of/],
  [`${first},6,,`, /row 3: Row 2 gives the same address other terms/],
])('names the row and the cause of a bad one (%#)', (row, message) => {
  const above = `address,limit,tier,status\n${first},5,,\n`
  expect(read(`${above}${second},5,,`)).toHaveLength(2)
  expect(() => read(above + row)).toThrow(message)
})

test('asks about a status, a limit and an expiry under other titles, and reads them once told', () => {
  const file = `Investor,Address,KYC status,Daily limit,KYC expiry\nAda,${first},approved,500,2041-06-30\nBo,${second},rejected,,`
  expect(() => read(file)).toThrow(/"KYC status".*\n.*"Daily limit".*\n.*"KYC expiry"/)
  const columns = { 'KYC status': 'status', 'Daily limit': 'limit', 'KYC expiry': 'expiry' }
  expect(read(file, { columns })).toMatchObject([
    { name: 'Ada', action: 'allow', limit: 50_000n, expiry: endOf('2041-06-30') },
    { name: 'Bo', action: 'deny' },
  ])
  expect(() => read(file.replace('rejected', ''), { columns })).toThrow('row 3: Its status is empty')
})

test.each([
  [`address,limit,name\n${first},1,500`, /1,500 could be one amount/],
  [`address,Limit (daily)\n${first},5`, /"daily" in its title/],
  [`address,status\n${first},expired`, /expired, but it has no expiry/],
  [`address\nada.eth`, /is an ENS name/],
])('drops nothing that would widen a holder’s terms (%#)', (file, message) => {
  expect(() => read(file)).toThrow(message)
})

test("reads a workbook's dates and numbers by their types", async () => {
  const file = workbookOf({
    Holders: [
      ['address', 'Limit (BOND)', 'expiry'],
      [first, 1.3, [51_594, 'date']],
    ],
  })
  expect(read(await openTableFile(file), { symbol: 'BOND' })).toMatchObject([
    { limit: 130n, expiry: endOf('2041-04-03') },
  ])
})

test('refuses a list of too many rows', () => {
  expect(() => read(`address\n${'x\n'.repeat(262_145)}`)).toThrow('262,144 rows')
})
