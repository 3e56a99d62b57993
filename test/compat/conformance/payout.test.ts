import { readdirSync, readFileSync } from 'node:fs'
import { readPayoutFile } from '@sotto/sdk/payroll'
import { parseUnits, zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { vectorPath } from './vectors.js'

/** These files have no quotes and plain decimals, so splitting at commas is an independent reading. */
function splitAtCommas(text) {
  const [header, ...lines] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','))
  return lines.map((cells) => {
    const row = Object.fromEntries(header.map((title, i) => [title, cells[i]]))
    return {
      to: row.receiver.toLowerCase(),
      token: row.token_address || zeroAddress,
      id: row.id ? BigInt(row.id) : undefined,
      amount: parseUnits(row.amount || row.value || '1', row.id ? 0 : 18),
    }
  })
}

const files = readdirSync(vectorPath('payout-csv')).filter((name) => name.endsWith('.csv'))

test('there are payout files to check', () => expect(files.length).toBeGreaterThan(0))

test.each(files)("reads Safe's airdrop file %s", async (name) => {
  const bytes = readFileSync(vectorPath('payout-csv', name))
  const isUnique = /^(nft|erc721),/m.test(bytes.toString())
  const { rows } = await readPayoutFile(bytes, {
    resolveToken: ({ token, id }) =>
      id === undefined ? { token, decimals: 18 } : { token, id, decimals: 0, isUnique },
  })
  const read = rows.map(({ to, token, amount }) => ({
    to: to.address.toLowerCase(),
    token: token.token,
    id: token.id,
    amount,
  }))
  expect(read).toEqual(splitAtCommas(bytes.toString()))
})
