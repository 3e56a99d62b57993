import {
  addressAt,
  createMnemonic,
  createSottoClient,
  keysFromMnemonic,
  NATIVE,
  registerAddress,
} from '@sotto/sdk'
import { allow, createAuditorKeys, createPolicy, freeze } from '@sotto/sdk/compliance'
import { createClaimLink, createPaymentRequest } from '@sotto/sdk/settlement'
import { beforeAll, expect, onTestFinished } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { story } from '../../support/story.fixture.js'
import { describeInChromium, openSite } from './site.fixture.js'

const USD = 1_000_000n

describeInChromium('a careless person at the web wallet', () => {
  let site, person, own, tokens
  const words = createMnemonic()
  const step = story()

  function walletOf(keys = keysFromMnemonic(createMnemonic())) {
    const sotto = createSottoClient({ client: site.clients[0], vault: site.config.vault, keys })
    const received = async () =>
      (await sotto.getHistory()).filter(({ direction }) => direction === 'in').map(({ amount }) => amount)
    return Object.assign(sotto, { to: addressAt(keys), received })
  }
  const mining = (method, ...params) => site.clients[0].request({ method, params })
  const doubleClick = (name) =>
    person.page
      .getByRole('button', { name, exact: true })
      .evaluate((button) => [button.click(), button.click()])
  async function reload(path) {
    await person.page.reload()
    await person.unlock()
    await person.go(path)
  }
  /** Keeps operations from the relayer, after `allowed` of them, and returns what it kept. */
  async function cutRelayer(allowed = 0) {
    const kept = []
    let seen = 0
    await person.context.route(`${site.relayerUrl}/**/operations`, (route) => {
      if (route.request().method() !== 'POST' || seen++ < allowed) return route.continue()
      kept.push(route.request().postData())
      return route.abort()
    })
    return kept
  }
  const mendRelayer = () => person.context.unrouteAll()

  beforeAll(async () => {
    site = await openSite()
    tokens = site.config.tokens
    own = walletOf(keysFromMnemonic(words))
    person = await site.visit({ account: 5 })
    await person.page.getByRole('button', { name: 'Restore a wallet' }).click()
    await person.fill({ 'Recovery words': words })
    await person.protect('Restore')
    await person.see('Nothing here yet')
  })

  step(
    '"Use all" sends what was reviewed, once, though more arrives and Send is double-clicked',
    async () => {
      const payee = walletOf()
      await own.deposit({ token: tokens.USD, amount: 20n * USD })
      await person.review('/send', { To: payee.to, Amount: 'all' })
      await person.see('What stays private')
      await own.deposit({ token: tokens.USD, amount: 40n * USD })
      await doubleClick('Send')
      await person.see(/^Sent 19\.\d+ USD/)
      const [amount, ...more] = await payee.received()
      await person.see(`Sent ${(Number(amount) / 1e6).toString()} USD`)
      expect(more).toEqual([])
      expect((await own.getBalance({ token: tokens.USD })).available).toBeGreaterThan(39n * USD)
    },
  )

  step(
    'a deposit is made once through a double click, a lost answer, and a change of account or network',
    async () => {
      const held = async () => (await own.getBalance({ token: NATIVE })).available / 10n ** 18n
      await person.go('/deposit')
      await person.press('Connect Extension')
      await person.review('/deposit', { Amount: '1' }, 'ETH')
      await doubleClick('Deposit')
      await person.see('Deposited 1.00 ETH')

      await person.review('/deposit', { Amount: '2' }, 'ETH')
      await person.see('What stays private')
      await person.extension.useChain(1)
      await person.commit('Deposit', 'connected to another chain')
      await person.press('Switch to devnet')
      await person.extension.useAccount(site.clients[6])
      await person.commit('Try again', 'the account is now')
      await person.commit('Review it again', site.clients[6].account.address)
      person.extension.losesAnswers = true
      await person.commit('Deposit', 'may have been sent')
      person.extension.losesAnswers = false
      await person.commit('Try again', 'Deposited 2.00 ETH')
      expect(await held()).toBe(3n)
    },
  )

  step(
    'on a chain with slow blocks, a deposit shows while it waits, and a repeat after a reload takes it up',
    async () => {
      await mining('evm_setAutomine', false)
      onTestFinished(() => mining('evm_setAutomine', true))
      await person.review('/deposit', { Amount: '4' }, 'ETH')
      await person.press('Deposit')
      await expect
        .poll(async () => Number((await mining('txpool_status')).pending), { timeout: 60_000 })
        .toBe(1)
      await reload('/')
      await person.see(/A deposit (is|may be) on its way/)
      await person.inspect('home-deposit')
      await person.review('/deposit', { Amount: '4' }, 'ETH')
      await person.see('An earlier attempt at this deposit is under way')
      await person.commit('Deposit', 'Waiting for the network')
      await mining('evm_mine')
      await person.see('An earlier attempt had already done this')
      await mining('evm_setAutomine', true)
      expect((await own.getBalance({ token: NATIVE })).available).toBe(7n * 10n ** 18n)
    },
  )

  step(
    'with the relayer down, a failed resubmission or cancel says so, and the payment that then lands is not denied',
    async () => {
      const payee = walletOf()
      await person.review('/send', { To: payee.to, Amount: '3' }, 'USD')
      const kept = await cutRelayer()
      await person.commit('Send', 'did not answer')
      await person.context.route(`${site.relayerUrl}/**`, (route) => route.abort())
      await person.go('/')
      await person.commit('Submit it again', 'did not answer')
      await person.commit('Cancel it, for the relayer’s fee', 'It is not cancelled, and may still arrive.')
      await person.see('A payment is on its way')
      await mendRelayer()
      await fetch(`${site.relayerUrl}/v1/operations`, { method: 'POST', body: kept[0] })
      await person.page.getByText('A payment is on its way').waitFor({ state: 'detached' })
      expect([await payee.received(), await person.page.getByText('did not go through').count()]).toEqual([
        [3n * USD],
        0,
      ])
    },
  )

  step(
    'a payroll that a reload stopped shows how far it came, is resumed with no file, and refuses an edit',
    async () => {
      const payee = walletOf()
      const lines = [`${payee.to},10,2026-12,USD`, `${payee.getAddress({ index: 1 })},6.9,2026-12,ETH`]
      async function review(rows, fields = {}) {
        await person.go('/settings')
        await person.go('/payroll')
        await person.drop('staff.csv', ['to,amount,memo,token', ...rows].join('\n'))
        await person.fill(fields)
        await person.press('Review')
      }
      await review(lines, { 'Name of this run (optional)': 'December' })
      await cutRelayer(1)
      await person.commit('Pay everyone', '1 of 2 rows are paid')
      await mendRelayer()
      await reload('/')
      await person.see('1 of 2 rows paid, and 1 more on the way')
      await review(lines)
      await person.see('1 row, which will not be paid again')
      expect(await person.page.getByText(/You need/).count()).toBe(0)
      await person.press('Back')
      await person.inspect('payroll-unfinished')
      await person.press('Resume it')
      await person.press('Review the rest')
      await person.commit('Pay the rest', 'Back to the wallet')

      await review(
        [...lines, `${payee.getAddress({ index: 2 })},1,2026-12,USD`].map((line) =>
          line.replace('2026-12', 'Dec-26'),
        ),
      )
      await person.see('has already paid rows 2-3')
      await person.inspect('payroll-overlap')
      await person.press('It is an edit: pay only what is unpaid')
      await person.commit('Pay everyone', 'Paid 1.00 USD')
      expect((await payee.received()).sort((a, b) => Number(a - b))).toEqual([
        USD,
        10n * USD,
        69n * 10n ** 17n,
      ])
    },
  )

  step('a request that was paid says so, and paying it again must be accepted', async () => {
    const payee = walletOf()
    const { link } = await createPaymentRequest(payee, {
      token: tokens.USD,
      amount: 2n * USD,
      baseUrl: site.url,
    })
    await person.page.goto(link)
    await person.press('Review')
    await person.commit('Pay', 'Paid 2.00 USD')
    await person.go('/')
    await person.page.goto(link)
    await person.see('You have paid this request')
    await person.commit('Pay it again', 'This would pay it again.')
    await person.inspect('request-paid')
    expect(await person.page.getByRole('button', { name: 'Pay', exact: true }).isDisabled()).toBe(true)
    expect(await payee.received()).toEqual([2n * USD])
  })

  step(
    'a claim goes on from an account after its proof is lost, or where the link is below the fee',
    async () => {
      const sender = walletOf()
      await sender.deposit({ token: tokens.USD, amount: 10n * USD })
      const open = async (amount) => {
        await person.go('/')
        await person.page.goto(
          (await createClaimLink(sender, { token: tokens.USD, amount, baseUrl: site.url })).link,
        )
        await person.press('Review')
      }
      await open(5n * USD)
      await cutRelayer()
      await person.commit('Claim', 'did not answer')
      await person.commit('Pay the network fee myself', 'since it pays the network fee')
      await person.commit('Claim', 'Claimed 5.00 USD')
      await mendRelayer()

      await open(1n)
      await person.see('The link holds less than the relayer')
      await person.press('Pay the network fee myself')
      await person.commit('Claim', 'Claimed 0.000001 USD')
      expect((await own.received()).slice(0, 2)).toEqual([1n, 5n * USD])
    },
  )

  step("frozen funds, another wallet's registration and an unlisted token are all named", async () => {
    await allow(own, { token: tokens.BOND, address: own.to })
    await own.deposit({ token: tokens.BOND, amount: 900n })
    await freeze(own, { token: tokens.BOND, address: own.to })
    const { address: token, abi } = await deployContract(site.clients[0], 'TestToken', ['Fake', 'USD', 0])
    await site.clients[0].writeContract({
      address: token,
      abi,
      functionName: 'mint',
      args: [site.clients[0].account.address, 10n ** 20n],
    })
    await registerAddress(site.clients[6], {
      registry: site.config.contracts.AddressRegistry,
      address: walletOf().to,
    })
    await own.deposit({ token, amount: 10n ** 20n })

    await person.go('/')
    await person.see('9.00 cannot be spent')
    await person.inspect('home-frozen')
    await person.go('/receive')
    await person.see('is registered to another wallet')
    await person.commit('Replace the registration', 'arrive in this wallet')
    await person.review(
      '/withdraw',
      { To: site.clients[6].account.address, Amount: '1' },
      `USD (unlisted, ${token.slice(0, 8)}…${token.slice(-6)})`,
    )
    await person.page.getByRole('heading', { name: /^1 USD \(unlisted, 0x/ }).waitFor()
  })

  step(
    "a token's open and regulated notes are offered apart, and the review speaks of those chosen",
    async () => {
      const { address: token, abi } = await deployContract(site.clients[0], 'TestToken', ['Fund', 'FUND', 0])
      await site.clients[0].writeContract({
        address: token,
        abi,
        functionName: 'mint',
        args: [site.clients[0].account.address, 10n ** 21n],
      })
      await own.deposit({ token, amount: 10n ** 20n })
      await createPolicy(own, { token, auditorKey: createAuditorKeys().publicKey, list: 'denylist' })
      await own.deposit({ token, amount: 10n ** 20n })
      const name = `FUND (unlisted, ${token.slice(0, 8)}…${token.slice(-6)})`
      for (const [kind, auditors] of [
        ['open', 0],
        ['regulated', 1],
      ]) {
        await person.review('/send', { To: own.to, Amount: '1' }, `${name} (${kind})`)
        await person.see('What stays private')
        expect(await person.page.getByText('its auditor sees').count()).toBe(auditors)
      }
    },
  )

  step('after the local chain is started again, no finished payment comes back as on its way', async () => {
    await person.go('/settings')
    await site.stop()
    await site.home.serve(`web --devnet --port ${new URL(site.url).port}`)
    await reload('/')
    await person.see('Nothing here yet')
    await person.go('/payroll')
    await person.drop(
      'staff.csv',
      `to,amount
${own.to},1`,
    )
    await person.commit('Review', 'You need')
    await person.go('/')
    await person.see('Nothing here yet')
    expect(await person.page.getByText(/on its way|did not go through/).count()).toBe(0)
  })
})
