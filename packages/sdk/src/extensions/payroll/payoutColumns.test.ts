import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { describeColumns } from '../../base/table/titles.js'
import { workbookOf } from '../../base/table/workbook/workbook.fixture.js'
import { readPayoutFile } from './index.js'

const A = '0x52908400098527886E0F7030069857D2E4169EE7'
const B = '0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359'

const resolveToken = ({ token }) => ({ symbol: token, decimals: 6 })
const read = (file, options = {}) => readPayoutFile(file, { token: 'USD', resolveToken, ...options })
const paid = async (file, options?) =>
  (await read(file, options)).rows.map((r) => [r.to.address, r.amount, r.token.symbol, r.memo])
const amounts = async (file, options?) => (await paid(file, options)).map(([, amount]) => amount)
const refusal = (file, options?) =>
  read(file, options).then(
    () => expect.unreachable(),
    (error) => error,
  )

describe('a column that would be ignored', () => {
  test.each([
    ['Currency code', 'GOLD', 'its title suggests a currency'],
    ['paymentStatus', '?', 'its title suggests a status'],
    ['Unit', 'each', 'its title suggests a unit'],
    ['Due', 'soon', 'its title suggests a date'],
    ['Cap', 'high', 'its title suggests a limit'],
    ['Value', '7', 'its title suggests an amount'],
    ['Extra', 'Cancelled', '"Cancelled" in row 2 suggests a status'],
    ['Extra', 'GOLD', 'suggests a currency'],
    ['Extra', '250', 'suggests an amount'],
    ['Extra', B, 'row 2 suggests an address'],
    ['Department', 'EUR', 'suggests a currency'],
    ['Name', '2031-01-05', 'suggests a date'],
  ])('is asked about: %s with %s', async (title, value, cause) => {
    const file = `to;amount;${title}\n${A};5;${value}`
    expect(await refusal(file)).toMatchObject({
      code: 'TABLE_UNCLEAR',
      message: expect.stringContaining(cause),
      facts: { questions: [{ option: 'columns', column: 3 }] },
    })
    expect(await amounts(file, { columns: { [title]: 'ignore' } })).toEqual([5_000_000n])
  })

  test('needs no question if it is plain, or empty', async () => {
    const { mapping } = await read(
      `Employee ID,Name,to,amount,Department,Status,Email\n1042,May Day,${A},5,OPS,,a@b.example`,
    )
    expect(describeColumns(mapping)).toBe(
      'Read "to" as to, "amount" as amount. Ignored "Employee ID", "Name", "Department", "Status", "Email".',
    )
  })

  test('is read once it is mapped, by title or by number', async () => {
    const file = `Payroll\nWho,Gross,Net,Currency code\n${A},9,7,GOLD`
    expect((await refusal(file)).code).toBe('TABLE_MALFORMED')
    for (const columns of [
      { who: 'to', Gross: 'ignore', Net: 'amount', 'Currency code': 'token' },
      { 1: 'to', 2: 'ignore', 3: 'amount', 4: 'token' },
    ])
      expect(await paid(file, { columns })).toEqual([[A, 7_000_000n, 'GOLD', '']])
  })

  test('a mapping names columns and roles that exist, and never makes a header of a bad first row', async () => {
    const file = `to,amount\n${A},5`
    expect((await refusal(file, { columns: { Net: 'amount' } })).message).toContain('no column "Net"')
    expect((await refusal(file, { columns: { 2: 'price' } })).code).toBe('INVALID_ARGUMENT')
    expect((await refusal(`0x12,5\n${A},5`, { columns: { 1: 'to', 2: 'amount' } })).code).toBe(
      'TABLE_MALFORMED',
    )
  })

  test('with no header, a currency is not taken for a memo', async () => {
    expect((await refusal(`${A},5,ETH`)).code).toBe('TABLE_UNCLEAR')
    expect(await paid(`${A},5,ETH`, { columns: { 3: 'token' } })).toEqual([[A, 5_000_000n, 'ETH', '']])
  })
})

describe("the amount's title", () => {
  test.each(['Amount (ETH)', 'Amount €', 'Amount [gross]'])('%s is asked about', async (title) => {
    const file = `to,${title}\n${A},5`
    expect(await refusal(file)).toMatchObject({
      code: 'TABLE_UNCLEAR',
      message: expect.stringContaining('The token is "USD"'),
    })
    expect(await amounts(file, { columns: { 2: 'amount' } })).toEqual([5_000_000n])
  })

  test('may name the token of every row, and no fewer', async () => {
    expect(await amounts(`to,Amount (usd),token\n${A},5,`)).toEqual([5_000_000n])
    expect((await refusal(`to,Amount (usd),token\n${A},5,\n${A},5,ETH`)).code).toBe('TABLE_UNCLEAR')
  })

  test.each(['to,Amount (wei)', 'to,amount (base units)', 'Amounts in cents\nto,amount'])(
    '%j needs the unit',
    async (header) => {
      const file = `${header}\n${A},2500`
      expect((await refusal(file, { columns: { 2: 'amount' } })).facts.questions).toMatchObject([
        { option: 'unit' },
      ])
      expect(await amounts(file, { unit: 'base' })).toEqual([2500n])
    },
  )

  test('a very long amount needs the unit, and base units have no decimals', async () => {
    const file = `to,amount\n${A},2500000000000000000`
    expect(await refusal(file)).toMatchObject({
      message: expect.stringContaining('looks like base units'),
      hint: expect.stringContaining('--unit base'),
    })
    expect(await amounts(file, { unit: 'base' })).toEqual([25n * 10n ** 17n])
    expect((await refusal(`to,amount\n${A},2.5`, { unit: 'base' })).message).toContain(
      'not a whole number of base units',
    )
  })
})

describe('digits after an amount', () => {
  test.each([
    `${A},1,500`,
    `${A},12,50`,
    `to,amount,Employee\n${A},1.304,53`,
    `to,amount,memo\n${B},2.5,\n${A},7,25`,
  ])('are refused in %j', async (file) => {
    expect((await refusal(file)).facts.problems.at(-1)).toMatchObject({ option: 'keepApart' })
  })

  test('stand apart if quoted, if they cannot be part of it, or if the user says so', async () => {
    expect(await paid(`${A},1,"500"`)).toEqual([[A, 1_000_000n, 'USD', '500']])
    expect(await amounts(`${A},2.5,1001\n${B},7,1002`)).toEqual([2_500_000n, 7_000_000n])
    expect(await paid(`${A},1,500`, { keepApart: true })).toEqual([[A, 1_000_000n, 'USD', '500']])
  })
})

test("reads Disperse's lines, however each is parted", async () => {
  expect(await amounts(`${A} 1.5\n${B}=2\r\n${A} = 3\n${B},4\n${A}\t5\n`)).toEqual(
    [15n, 20n, 30n, 40n, 50n].map((n) => n * 100_000n),
  )
  expect(await amounts(`address amount\n${A} 1,5`)).toEqual([1_500_000n])
  for (const line of [`${B} 1 500`, `${B},1,500`])
    expect((await refusal(`${A} 1.5\n${line}`)).message).toContain('row 2: It has more than')
})

test("takes this chain's prefix, and refuses another's and an ENS name", async () => {
  expect(await paid(`eth:${A},1\neip155:1:${B},2`, { chainId: 1 })).toMatchObject([
    [A, 1_000_000n, 'USD', ''],
    [B, 2_000_000n, 'USD', ''],
  ])
  expect((await refusal(`eth:${A},1`, { chainId: 10 })).message).toContain('names another chain')
  expect((await refusal(`eth:${A},1`)).message).toContain('has a chain prefix')
  expect((await refusal(`sotto.eth,1\n${A},1`)).message).toContain('row 1: "sotto.eth" is an ENS name')
})

test('rows keep their numbers and their quoted lines across the pieces in which text is parsed', async () => {
  const memos = Array.from({ length: 4_000 }, (_, i) => `${i}\n${'x'.repeat(i % 97)}.`)
  const { rows } = await read(
    `to,amount,memo\r\n${memos.map((memo) => `${A},1,"${memo.replace('\n', '\r\n')}"\r\n`).join('')}`,
  )
  expect(rows.map(({ row, memo }) => [row, memo])).toEqual(memos.map((memo, i) => [i + 2, memo]))
  expect((await refusal(`to,amount\n${A},1\n${A},${'1,'.repeat(70_000)}1`)).message).toContain(
    'Row 3 is over the limit',
  )
})

describe('a workbook', () => {
  const sheetOf = (...rows) => [['to', 'amount', 'memo'], ...rows]
  const book = (cell, options?) => workbookOf({ Pay: sheetOf([A, cell]), Empty: [] }, options)

  test('keeps the types of its numbers and dates', async () => {
    const rows = [
      [A, 1.304, [51_682, 'date']],
      [B, { xml: '><f>0.1+0.2</f><v>0.30000000000000004</v>' }, [42, 'padded']],
      [A, [1e-6, 'grouped'], { xml: 't="inlineStr"><is><r><t>Crème </t></r><r><t>&amp; co</t></r></is>' }],
      [B, '2,5', ''],
    ]
    expect(
      (await paid(workbookOf({ Pay: sheetOf(...rows) }))).map(([, amount, , memo]) => [amount, memo]),
    ).toEqual([
      [1_304_000n, '2041-06-30'],
      [300_000n, '00042'],
      [1n, 'Crème & co'],
      [2_500_000n, ''],
    ])
    const old = workbookOf({ Pay: sheetOf([A, 1, [50_220, 'date']]) }, { properties: 'date1904="1"' })
    expect((await read(old)).rows[0].memo).toBe('2041-06-30')
  })

  test.each([
    [[5, 'euro'], `"€" in its cells' format`],
    [[0.5, 'percent'], '"50%" is not a number'],
    [[51_682, 'date'], '"2041-06-30" is not a number'],
    [1234567890123456800, 'looks rounded'],
    [{ xml: '><f>A1</f>' }, 'never calculated'],
    [{ xml: 't="e"><v>#N/A</v>' }, 'is not a number'],
  ])('refuses the amount %j', async (cell, cause) => {
    expect((await refusal(book(cell))).message).toContain(cause)
  })

  test('asks which sheet, and refuses a hidden row', async () => {
    const file = workbookOf({ May: sheetOf([A, 1]), June: sheetOf([A, 2]) })
    expect((await refusal(file)).facts).toMatchObject({ sheets: ['May', 'June'] })
    expect(await amounts(file, { sheet: 'june' })).toEqual([2_000_000n])
    expect((await refusal(book(1, { hiddenRows: [2] }))).message).toContain('row 2: It is hidden')
  })

  test.each([
    ['<a>'.repeat(100), 'TABLE_MALFORMED'],
    ['<sst><si>', 'TABLE_MALFORMED'],
    [`<sst>${' '.repeat(2 ** 21)}</sst>`, 'TABLE_TOO_LARGE'],
    [`<sst><si><t>${'x'.repeat(40_000)}</t></si></sst>`, 'TABLE_TOO_LARGE'],
  ])('refuses one that is damaged or too large (%#)', async (strings, code) => {
    expect((await refusal(book(1, { parts: { 'xl/sharedStrings.xml': strings } }))).code).toBe(code)
  })
})

test('retitling, adding and splitting columns never gives another reading without a question', async () => {
  const payee = fc.record({
    to: fc.constantFrom(A, B),
    cents: fc.integer({ min: 1, max: 300_000 }),
    isRound: fc.boolean(),
  })
  const extra = fc.record({
    // What the column truly holds, whatever it is called.
    holds: fc.constantFrom(
      { values: ['Ada Lovelace', 'Sales'], matters: false },
      ...[
        ['approved', 'rejected'],
        ['EUR', 'ETH'],
        ['2031-01-05', '31.12.2031'],
        ['10.50', '7.25'],
        [B, A],
      ].map((values) => ({ values, matters: true })),
    ),
    title: fc.constantFrom(
      'Name',
      'Department',
      'Info',
      '',
      'Status',
      'Currency code',
      'Net',
      'Pay on',
      'Value',
    ),
    place: fc.nat(3),
  })
  const edits = fc.record({
    rows: fc.array(payee, { minLength: 1, maxLength: 3 }),
    title: fc.constantFrom('amount', 'Amount', ' VALUE ', 'Sum', 'Total'),
    remark: fc.oneof(
      fc.constantFrom('', ' (USD)'),
      fc.constantFrom('', ' (ETH)', ' [wei]', ' (000s)', ' €', ' %', ' in cents'),
    ),
    extras: fc.array(extra, { maxLength: 2 }),
    split: fc.constantFrom('none', 'none', 'thousands', 'decimals'),
    hasHeader: fc.boolean(),
  })
  const outcomes = { read: 0, asked: 0 }
  await fc.assert(
    fc.asyncProperty(edits, async ({ rows, title, remark, extras, split, hasHeader }) => {
      const meant = rows.map(({ cents, isRound }) => (isRound ? cents * 100 : cents))
      const write = (cents) =>
        (cents / 100).toLocaleString(split === 'decimals' ? 'de-DE' : 'en-US', {
          useGrouping: split === 'thousands',
        })
      const table = [['to', title + remark, 'memo'], ...rows.map(({ to }, i) => [to, write(meant[i]), ''])]
      for (const { holds, title: called, place } of extras)
        for (const [i, cells] of table.entries())
          cells.splice(hasHeader ? place : cells.length, 0, i === 0 ? called : holds.values[i % 2])
      const file = table
        .slice(hasHeader ? 0 : 1)
        .map((cells) => cells.join().replace(/,+$/, ''))
        .join('\n')
      const reading = await paid(file).catch(
        (error) => void expect(error.code).toMatch(/^(TABLE_|PAYOUT_ROWS)/),
      )
      outcomes[reading ? 'read' : 'asked']++
      if (!reading) return
      expect(reading.map((row) => row.slice(0, 3))).toEqual(
        rows.map(({ to }, i) => [to, BigInt(meant[i]) * 10_000n, 'USD']),
      )
      expect(extras.filter(({ holds }) => holds.matters)).toEqual([])
      if (hasHeader) expect(['', ' (USD)']).toContain(remark)
    }),
    { seed: 16, numRuns: 1_500 },
  )
  expect(Math.min(outcomes.read, outcomes.asked)).toBeGreaterThan(150)
})
