import { expect, test } from 'vitest'
import { createHome } from '../../support/sotto.fixture.js'

const to = '0x000000000000000000000000000000000000dEaD'

test('`sotto relayer` takes its settings, redeems a ticket for someone with no wallet, and stops cleanly', async () => {
  const maker = createHome()
  await maker.serve('devnet --port 0')
  const holder = createHome({ like: maker })
  const { keyHash } = await holder.json('relayer api-key')
  holder.write(
    'relayer.json',
    JSON.stringify({ version: 1, batchSize: 7, sponsors: [{ name: 'app', keyHash, budget: '1' }] }),
  )
  const [relayer] = await Promise.all([
    holder.serve('relayer --port 0 --settings relayer.json --price GOLD=1.25'),
    maker.json('wallet create maker').then(() => maker.json('deposit 10 GOLD --yes')),
  ])
  const { limits, fees } = await (await fetch(`${relayer.url}/v1/info`)).json()
  expect([limits.batchSize, fees.tokens.length]).toEqual([7, 2])

  const file = `${holder.home}/ticket.json`
  await maker.json(`ticket 5 GOLD --to ${to} --out ${file} --relayer ${relayer.url} --yes`)
  const { state, payouts } = await holder.json('ticket show ticket.json')
  expect([state, payouts.length, payouts[0]]).toMatchObject([
    'open',
    2,
    { symbol: 'GOLD', amount: '5000000000000000000', to },
  ])
  expect(await holder.json(`ticket redeem ticket.json --relayer ${relayer.url} --yes`)).toHaveProperty(
    'txHash',
  )
  expect((await holder.refusal('ticket redeem ticket.json --yes')).code).toBe('ALREADY_SPENT')
  expect((await relayer.stop()).status).toBe(0)
})
