import { addressAt, keysFromSeed } from '@sotto/protocol'
import { zeroAddress } from 'viem'
import { describe, expect, test } from 'vitest'
import { readPayoutFile } from './index.js'

const A = '0x52908400098527886E0F7030069857D2E4169EE7'
const B = '0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359'
const C = addressAt(keysFromSeed(new Uint8Array(64)))
const CLEAN = `to,amount,memo\n${A},2750.25,"Crème, 5 €"\n${B},8,\n${C},0.002,bonus\n`
const PAID = [
  [A, 2_750_250_000n, 'Crème, 5 €'],
  [B, 8_000_000n, ''],
  [C, 2_000n, 'bonus'],
]

const resolveToken = (query) => ({
  ...query,
  decimals: query.id === undefined ? 6 : 0,
  isUnique: query.id === 7n,
})
const read = (file, options = {}) => readPayoutFile(file, { token: 'USD', resolveToken, ...options })
const paid = async (file, options?) =>
  (await read(file, options)).rows.map((r) => [r.to.address, r.amount, r.memo])
const amounts = async (separator, cells, options?) => {
  const file = [`to${separator}amount`, ...cells.map((cell) => `${A}${separator}"${cell}"`)].join('\n')
  return (await paid(file, options)).map(([, amount]) => amount)
}
const windows = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')

describe('a file as people save it', () => {
  test.each([
    ['clean', CLEAN],
    ['with a byte-order mark', `\ufeff${CLEAN}`],
    ['in UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['in big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['in a Windows code page', windows(CLEAN)],
    ['with decomposed accents', CLEAN.normalize('NFD')],
    ['with mixed line ends', CLEAN.replace('\n', '\r').replace('\n', '\r\n')],
    ['with a title and empty rows', `"Payroll; May",,\n,,\n${CLEAN.replace(`\n${B}`, `\n\n , ,\n${B}`)},,\n`],
    ['with no header', CLEAN.slice(CLEAN.indexOf('\n') + 1)],
    ['with other titles', CLEAN.replace('to,amount,memo', ' RECIPIENT ,Value (USD),Note')],
    ['with a total that adds up', `${CLEAN}Total,2758.252,\n`],
    ['with addresses as pasted', CLEAN.replace(B, ` \u200b${B.toUpperCase()}`).replace(C, C.toUpperCase())],
    [
      'from a German Excel',
      `sep=;\nTo;Amount;Memo\n${A};2.750,25;Crème, 5 €\n${B};8,00;\n${C};0,002;bonus\n;;`,
    ],
    [
      'with tabs, reordered',
      `memo\tid\tamount\tto\nCrème, 5 €\t1\t2,750.25\t${A}\n\t2\t8\t${B}\nbonus\t3\t2E-03\t${C}`,
    ],
  ])('%s', async (_, file) => expect(await paid(file)).toEqual(PAID))

  test('says what it guessed', async () => {
    expect((await read(CLEAN)).notices).toEqual([])
    expect((await read(windows(CLEAN))).notices).toEqual([expect.stringContaining('windows-1252')])
  })

  test('takes another code page only by its name', async () => {
    const file = Buffer.concat([Buffer.from(`to,amount,memo\n${A},1,`), Buffer.from([0xcc, 0xe0, 0xe9])])
    await expect(read(file)).rejects.toMatchObject({ code: 'TABLE_ENCODING', facts: { line: 2 } })
    expect(await paid(file, { encoding: 'windows-1251' })).toEqual([[A, 1_000_000n, 'Май']])
  })

  test.each([
    ['', 'TABLE_MALFORMED', 'is empty'],
    ['to,amount\n', 'TABLE_MALFORMED', 'no rows'],
    [`to,price\n${A},1`, 'TABLE_MALFORMED', 'no header row'],
    [`to,amount,Amount\n${A},1,2`, 'TABLE_MALFORMED', 'columns 2 and 3'],
    [`to,amount,memo\n${A},1,"open\n${B},2,`, 'TABLE_MALFORMED', 'Row 2 has a quote'],
    ['PK\x03\x04', 'TABLE_NOT_TEXT', 'workbook'],
  ])('refuses %j', async (file, code, cause) => {
    await expect(read(file)).rejects.toMatchObject({ code, message: expect.stringContaining(cause) })
  })

  test('holds to its limits', async () => {
    const rows = (count) => `to,amount\n${`${A},1\n`.repeat(count)}`
    expect((await read(rows(50_000) + ',\n'.repeat(1_000_000))).rows).toHaveLength(50_000)
    await expect(read(rows(50_001))).rejects.toThrow('50,000 rows')
    await expect(read(new Uint8Array(10 * 2 ** 20 + 1))).rejects.toThrow('10 MB')
  })
})

describe('an amount such as 1,304', () => {
  test('is decided by the other rows', async () => {
    expect(await amounts('\t', ['1,304', '2.5'])).toEqual([1_304_000_000n, 2_500_000n])
    expect(await amounts('\t', ['1,304', '2,5'])).toEqual([1_304_000n, 2_500_000n])
    expect(await amounts(';', ['1.304', '2,5'])).toEqual([1_304_000_000n, 2_500_000n])
    expect(await amounts(';', ['1,304', '2.5'])).toEqual([1_304_000_000n, 2_500_000n])
  })

  test('is decided by the separator, or by the user', async () => {
    expect(await amounts(';', ['1,304'])).toEqual([1_304_000n])
    expect(await amounts(',', ['1.304'])).toEqual([1_304_000n])
    expect(await amounts('\t', ['1,304'], { decimalMark: '.' })).toEqual([1_304_000_000n])
  })

  test.each([
    ['\t', ['1,304', '20']],
    [',', ['1,304']],
    [';', ['1.304']],
    [';', ['1,304', '2.5', '2,5']],
  ])('is refused under %j among %j', async (separator, cells) => {
    await expect(amounts(separator, cells)).rejects.toThrow(/row 2: .* could be 1304 or 1\.304/)
  })
})

test('lists every bad row with its cause', async () => {
  const bad = [
    [`${A.slice(0, -1)},1`, '1 digit short'],
    [`${B.replace('f', 'F')},1`, 'fails its checksum'],
    [`${C.slice(0, -1)}${C.endsWith('q') ? 'p' : 'q'},1`, 'checksum fails'],
    [`${zeroAddress},1`, 'zero address'],
    [`0x${'ab'.repeat(32)},1`, 'The address is 24 digits too long'],
    [',1', 'address is empty'],
    [`${A},`, 'amount is empty'],
    [`${A},0.1234567`, '7 decimals'],
    [`${A},1,304.53,rent`, 'more cells than the header'],
    [`${A},1,304,`, 'more cells than the header'],
    [`${A},1,"open\n${B},2,shut"`, 'stray quote'],
    [`${A},1,304.53`, 'could be one amount'],
    [`${A},1,${'é'.repeat(451)}`, '902 bytes'],
  ]
  const error = await read(`${CLEAN}\n${bad.map(([line]) => line).join('\n')}`).catch((error) => error)
  expect(error.code).toBe('PAYOUT_ROWS_INVALID')
  expect(error.facts.problems).toMatchObject(
    bad.map(([, cause], i) => ({ row: i + 6, message: expect.stringContaining(cause) })),
  )
})

test('refuses a total that does not add up', async () => {
  await expect(read(`${CLEAN}Total,2758.25,`)).rejects.toThrow(
    'row 5: The total is "2758.25", but the rows add up to 2758.252',
  )
})

describe("Safe's format", () => {
  const SAFE = `token_type,token_address,receiver,amount,id\nerc20,${B},${A},1.5,\nnative,,${A},2\nnft,${B},${A},,7\nerc1155,${B},${A},30,8`

  test('names a token in each row', async () => {
    const { rows } = await read(SAFE, { token: undefined })
    expect(rows.map(({ token, amount }) => [token.token, token.id, amount])).toEqual([
      [B, undefined, 1_500_000n],
      [zeroAddress, undefined, 2_000_000n],
      [B, 7n, 1n],
      [B, 8n, 30n],
    ])
  })

  test('an empty token address is the native coin, unless a token was given too', async () => {
    const file = `token_address,receiver,amount\n,${A},1`
    expect((await read(file, { token: undefined })).rows[0].token.token).toBe(zeroAddress)
    await expect(read(file)).rejects.toThrow('the native coin, or "USD"')
  })

  test('refuses two of a unique token, and an id that a spreadsheet rounded', async () => {
    await expect(read(SAFE.replace(',,7', ',2,7'))).rejects.toThrow(
      'row 4: The amount of an ERC-721 token is 1',
    )
    await expect(read(SAFE.replace(',,7', ',,7.1E+20'))).rejects.toThrow('row 4: The token id')
  })
})
