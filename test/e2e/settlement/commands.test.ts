import { devnetKeys } from '@sotto/sdk/testing'
import { expect, test } from 'vitest'
import { createHome } from '../../support/sotto.fixture.js'

test('two wallets swap through a file, and one pays the other with a link', async () => {
  const sotto = createHome()
  await sotto.serve('devnet --port 0')
  await sotto.json('wallet create seller')
  const { address } = await sotto.json('wallet create buyer')
  const as = (wallet, words, options) => sotto.json([...words, '--wallet', wallet, '--yes'], options)
  const holdings = async (wallet) =>
    (await as(wallet, ['balance'])).balances.map(({ symbol, available }) => `${available} ${symbol}`).sort()
  await as('seller', ['deposit', '1', 'ART', '--id', '4'])
  await as('buyer', ['deposit', '100', 'USD'])

  await as('seller', [
    'swap',
    'propose',
    '--with',
    address,
    '--give',
    '1 ART #4',
    '--get',
    '60 USD',
    '--out',
    'deal.json',
  ])
  const states = []
  for (const wallet of ['seller', 'buyer', 'seller'])
    states.push((await as(wallet, ['swap', 'affirm', 'deal.json'])).state)
  expect(states).toEqual(['open', 'open', 'ready'])
  await sotto.json('swap settle deal.json --yes')

  const { link } = await as('seller', ['link', 'create', '5', 'USD'])
  await as('buyer', ['link', 'claim'], { input: link })
  expect((await as('seller', ['link', 'list'])).links).toMatchObject([
    { state: 'claimed', amount: '5000000' },
  ])
  expect([await holdings('seller'), await holdings('buyer')]).toEqual([
    ['55000000 USD'],
    ['1 ART', '45000000 USD'],
  ])
})

test('a buyer funds an escrow and the arbiter splits it, and a recipe pays out of what comes back', async () => {
  const sotto = createHome()
  await sotto.serve('devnet --port 0')
  await sotto.json('wallet create trader')
  await sotto.json('deposit 100 USD --yes')
  const { link } = await sotto.json(`escrow offer 60 USD --arbiter ${devnetKeys()[0].address}`)
  const { stdout } = await sotto.run(`escrow fund ${link} --dry-run`)
  expect(stdout.match(/Fund this escrow/g)).toHaveLength(1)
  const { id } = await sotto.json(`escrow fund ${link} --yes`)
  expect((await sotto.refusal(`escrow decide ${id} --seller-gets 61 --dry-run`)).message).toContain('60 USD')
  expect((await sotto.json(`escrow decide ${id} --seller-gets 25 --yes`)).state).toBe('split')

  const steps = [{ step: 'transfer', token: 'USD', to: devnetKeys()[5].address, amount: '1.5' }]
  const file = sotto.write(
    'tip.json',
    JSON.stringify({ version: 1, inputs: [{ token: 'USD', amount: '10' }], steps }),
  )
  await sotto.json(`recipe ${file} --yes`)
  expect((await sotto.json('balance')).balances).toMatchObject([{ symbol: 'USD', available: '98500000' }])
})
