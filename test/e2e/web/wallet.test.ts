import { addressAt, createMnemonic, createSottoContext, deposit, keysFromMnemonic } from '@sotto/sdk'
import { checkReceipt, parseReceipt } from '@sotto/sdk/disclosure'
import { erc20Abi } from 'viem'
import { beforeAll, expect } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { story } from '../../support/story.fixture.js'
import { faultsOf } from './inspect.fixture.js'
import { describeInChromium, drive, openSite, PASSWORD } from './site.fixture.js'

const MEMO = '=Invoice 17 <img src=x onerror=alert(1)>'
const NEW_ACCOUNT = '0x00000000000000000000000000000000000c0ffe'
const BOUND_ACCOUNT = '0x0000000000000000000000000000000000decade'

// The payer has the demo account and words; the payee has an extension and a signature.
describeInChromium('the web wallet', () => {
  let site, payer, payee, words, payerAddress, payeeAddress

  beforeAll(async () => {
    site = await openSite()
    payer = await site.visit()
    payee = await site.visit({ account: 5 })
  })

  const step = story({ afterStep: () => expect(site.problems.splice(0)).toEqual([]) })

  const usdOf = (account) =>
    site.clients[9].readContract({
      address: site.config.tokens.USD,
      abi: erc20Abi,
      functionName: 'balanceOf',
      args: [account],
    })
  const keysFetched = () =>
    site.requests
      .map((request) => request.url())
      .filter((url) => url.endsWith('.zkey'))
      .map((url) => url.split('/').at(-1))

  step('a newcomer creates a wallet from words, and must have copied them', async () => {
    await payer.see('Pay and be paid')
    await payer.inspect('welcome')
    await payer.page.getByRole('button', { name: 'Create a wallet' }).click()
    await payer.see('Write these words down')
    words = await payer.page.getByRole('listitem').allInnerTexts()
    await payer.inspect('words')
    await payer.press('I have written them down')
    const labels = await payer.page.getByText(/^Word \d+$/).allInnerTexts()
    await payer.fill(Object.fromEntries(labels.map((label) => [label, 'zzz'])))
    await payer.protect('Create wallet')
    await payer.see(`That is not ${labels[0].toLowerCase()}.`)
    await payer.inspect('words-check')
    await payer.fill(Object.fromEntries(labels.map((label) => [label, words[label.slice(5) - 1]])))
    await payer.press('Create wallet')
    await payer.see('Nothing here yet')
    await payer.inspect('home-empty')
    await payer.press('Settings')
    await payer.page.getByText('Show my recovery words').click()
    await payer.fill({ Password: PASSWORD })
    await payer.commit('Show the words', new RegExp(`^${words[0]}$`))
    expect(await payer.page.getByRole('listitem').allInnerTexts()).toEqual(words)
    payerAddress = await payer.address()
    expect(payerAddress).toBe(addressAt(keysFromMnemonic(words.join(' '))))
  })

  step(
    'a wrong network and a declined signature are named, and then a signature makes a wallet',
    async () => {
      await payee.page.getByRole('button', { name: 'Use my Ethereum account' }).click()
      payee.extension.chainId = 1
      await payee.press('Connect Extension')
      await payee.see('Your account is on another network.')
      await payee.inspect('signature')
      await payee.press('Switch to devnet')
      await payee.page.getByText('another network').waitFor({ state: 'detached' })
      payee.extension.declines = true
      await payee.protect('Sign and open')
      await payee.see('The request was declined in the wallet.')
      payee.extension.declines = false
      await payee.commit('Sign and open', 'Nothing here yet')
      payeeAddress = await payee.address()
      await payee.commit('Register', 'arrive in this wallet')
      await payee.inspect('receive')
      await payee.commit('Fresh address', 'This is a fresh address')
      expect(await payee.address()).not.toBe(payeeAddress)
    },
  )

  step('both deposit from the faucet, with the approval handled', async () => {
    await payer.go('/deposit')
    await payer.see('Connect the account')
    await payer.inspect('deposit-connect')
    await payer.press('Connect Demo account')
    await payee.go('/deposit')
    for (const person of [payer, payee])
      await person.commit('Get test tokens', '10,000.00 USD in your account')
    await payer.see(/1 ART #\d+/)
    await payer.inspect('deposit')
    await payer.review('/deposit', { Amount: '10000.01' }, 'USD')
    await payer.see('has 10,000.00 USD available, and this needs 10,000.01 USD.')
    await payer.review('/deposit', { Amount: '5,000.00' }, 'USD')
    await payer.see(/That 0x\w+…\w+ deposited 5,000.00 USD/)
    await payer.inspect('deposit-review')
    await payer.commit('Deposit', 'Deposited 5,000.00 USD')

    await payee.review('/deposit', { Amount: '300' }, 'USD')
    payee.extension.declines = true
    await payee.commit('Deposit', 'The request was declined in the wallet.')
    payee.extension.declines = false
    await payee.commit('Try again', 'Deposited 300.00 USD')
    expect(keysFetched()).toEqual([])
  })

  step('a send to a registered 0x address fetches one key, and its memo stays text', async () => {
    await payer.review('/send', { To: NEW_ACCOUNT, Amount: '1250' })
    await payer.see('is not registered')
    await payer.inspect('send')
    await payer.review('/send', {
      To: site.clients[5].account.address,
      Amount: '1250',
      'Memo (optional)': MEMO,
    })
    await payer.see(payeeAddress)
    await payer.inspect('send-review')
    await payer.commit('Send', 'Sent 1,250.00 USD')
    await payer.inspect('send-done')
    expect(keysFetched()).toEqual(['open-transfer.zkey'])

    await payee.go('/')
    await payee.see('1,550.00')
    await payee.go('/activity')
    await payee.see('Export as CSV')
    await payee.page.getByText(MEMO).first().click()
    expect(await payee.page.locator('img').count()).toBe(0)
    await payee.inspect('activity')
    expect(await payee.download('Export as CSV')).toContain(`'${MEMO}`)
    const receipt = parseReceipt(await payee.download('Save a receipt'))
    const anyone = createSottoContext({ client: site.clients[9], vault: site.config.vault })
    expect(await checkReceipt(anyone, receipt)).toMatchObject({
      amount: 1_250_000_000n,
      memo: MEMO,
      to: payeeAddress,
    })
  })

  step(
    'a statement has its balances and its CSV, and refuses a period that ends before it starts',
    async () => {
      await payee.press('Get a statement')
      await payee.fill({ 'First day (optional)': '2021-01-02', 'Last day (optional)': '2021-01-01' })
      await payee.commit('Show the statement', 'The period ends before it starts.')
      await payee.fill({ 'Last day (optional)': '' })
      await payee.commit('Show the statement', '1,550.00 USD')
      await payee.see(MEMO)
      await payee.inspect('statement')
      expect(await payee.download('Save as CSV')).toContain(`,receive,1250,1550,USD,'${MEMO},`)
    },
  )

  step('a cancel or a reload in mid-proof pays nobody, and says so', async () => {
    // The key never arrives, so the proof is sure to be under way.
    await payee.context.route('**/*.zkey', () => {})
    await payee.review('/send', { To: payerAddress, Amount: '40' })
    await payee.commit('Send', 'Fetching the proving key')
    await payee.inspect('send-working')
    await payee.commit('Cancel', 'The work was cancelled.')
    await Promise.all([payee.page.waitForRequest('**/*.zkey'), payee.press('Try again')])
    await payee.page.reload()
    await payee.context.unroute('**/*.zkey')
    await payee.fill({ Password: 'not the password' })
    await payee.commit('Unlock', 'That is not the password.')
    await payee.inspect('unlock')
    await payee.unlock()
    await payee.go('/')
    await payee.see('Your last payment did not go through')
    await payee.see('1,550.00')
    await payee.inspect('home-interrupted')
    await payee.press('Dismiss')
  })

  step('with the relayer down, the account pays only after a new review says that it will show', async () => {
    await payee.context.route(`${site.relayerUrl}/**`, (route) => route.abort())
    await payee.review('/send', { To: payerAddress, Amount: '50' })
    await payee.see(`The relayer at ${site.relayerUrl} did not answer.`)
    await payee.inspect('send-relayer-down')
    await payee.commit('Pay the network fee myself', 'since it pays the network fee')
    await payee.commit('Send', 'Sent 50.00 USD')
    await payee.context.unroute(`${site.relayerUrl}/**`)
    site.problems = site.problems.filter((problem) => !problem.includes('net::ERR_FAILED'))
  })

  step('a proved payment that the relayer never got survives a reload, and is submitted again', async () => {
    await payee.review('/send', { To: payerAddress, Amount: '5' })
    await payee.see('What stays private')
    await payee.context.route(`${site.relayerUrl}/**/operations`, (route) => route.abort())
    await payee.commit('Send', 'did not answer')
    await payee.context.unroute(`${site.relayerUrl}/**/operations`)
    await payee.page.reload()
    await payee.unlock()
    await payee.go('/')
    await payee.see(/244\.\d+ pending/)
    await payee.inspect('home-pending')
    await payee.commit('Submit it again', '−5.00 USD')
    site.problems = site.problems.filter((problem) => !problem.includes('net::ERR_FAILED'))
  })

  step('two tabs send at once, use the cached key, and lock together', async () => {
    const before = keysFetched().length
    const tab = drive(await payee.context.newPage())
    await tab.page.goto(site.url)
    await tab.unlock()
    await payee.review('/send', { To: payerAddress, Amount: '1000' })
    await tab.review('/send', { To: payerAddress, Amount: '400' })
    await Promise.all([payee, tab].map((person) => person.see('What stays private')))
    await Promise.all([payee.commit('Send', 'Sent 1,000.00 USD'), tab.commit('Send', 'Sent 400.00 USD')])
    expect(keysFetched().length).toBe(before)
    await tab.commit('Lock', 'Unlock your wallet')
    await payee.see('Unlock your wallet')
    await tab.page.close()
    await payee.unlock()
  })

  step('a payroll file is previewed, paid, and not paid twice', async () => {
    const file = `to,amount,memo\n${payeeAddress},120.50,Design\n${site.clients[5].account.address},80,Review\n`
    const review = async (text) => {
      await payer.go('/')
      await payer.see('Private balance')
      await payer.go('/payroll')
      await payer.drop('march.csv', text)
      await payer.choose('Token', 'USD')
      await payer.press('Review')
    }
    await review(file.replace('80', '8o'))
    await payer.see(/row 3/i)
    await payer.inspect('payroll')
    await review(file)
    await payer.see('2 rows, in 1 transaction')
    await payer.see('Read "to" as to, "amount" as amount, "memo" as memo.')
    await payer.inspect('payroll-review')
    await payer.commit('Pay everyone', 'Paid 200.50 USD')
    await review(file)
    await payer.see('This file is already paid.')
  })

  const makeLink = async (fields) => {
    await payer.review('/links', fields)
    await payer.commit('Make the link', 'A link for')
    return payer.page.getByRole('figure').getByRole('code').textContent()
  }

  step('someone with no wallet and no gas opens a link, makes a wallet and claims it, once', async () => {
    const link = await makeLink({ Amount: '30', 'Memo (optional)': 'Lunch' })
    await payer.inspect('link-made')
    const guest = await site.visit({ url: link })
    await guest.see('30.00 USD')
    await guest.inspect('claim')
    await guest.press('Claim into a private wallet')
    await guest.page.getByRole('button', { name: 'Restore a wallet' }).click()
    await guest.fill({ 'Recovery words': createMnemonic() })
    await guest.protect('Restore')
    await guest.commit('Review', 'Your private balance')
    await guest.commit('Claim', /^Claimed 2\d\.\d+ USD/)
    await guest.page.reload()
    await guest.see('This link has been used')
    await guest.page.goto(link.slice(0, -30))
    await guest.see('This link cannot be opened')
    await guest.context.close()
  })

  step('a bound link pays its one account, and an unclaimed link is taken back', async () => {
    const guest = await site.visit({
      url: await makeLink({ Amount: '20', 'Only to this account (optional)': BOUND_ACCOUNT }),
    })
    await guest.press('Review')
    await guest.commit('Claim', /^Claimed 1\d\.\d+ USD/)
    await guest.context.close()
    expect(await usdOf(BOUND_ACCOUNT)).toBeGreaterThan(10_000_000n)

    await makeLink({ Amount: '10' })
    await payer.press('Make another')
    await payer.see('Show or take back')
    await payer.inspect('links')
    await payer.press('Show or take back')
    await payer.inspect('link-own')
    await payer.commit('Take it back', 'Your private balance')
    await payer.commit('Take it back', /^Took back \d\.\d+ USD/)
  })

  step('a payment request fills in the payment', async () => {
    await payee.go('/request')
    await payee.choose('Token', 'USD')
    await payee.fill({ Amount: '12.125', 'Memo (optional)': 'Stamps' })
    await payee.inspect('request')
    await payee.press('Make the request')
    await payer.page.goto(await payee.page.getByRole('figure').getByRole('code').textContent())
    await payer.see('Stamps')
    await payer.inspect('request-pay')
    const guest = await site.visit({ url: payer.page.url() })
    await guest.see('You opened a request for payment')
    await guest.see(/^[\d.]+ USD$/)
    await guest.inspect('request-no-wallet')
    await guest.context.close()
    await payer.press('Review')
    await payer.commit('Pay', 'Paid 12.125 USD')
    await payee.go('/')
    await payee.see('+12.125 USD')
  })

  step('IndexedDB holds no word, address or memo in the clear', async () => {
    const stored = await payer.page.evaluate(async () => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)))
      const rows = []
      for (const { name } of await indexedDB.databases()) {
        const database = await done(indexedDB.open(name))
        const [table] = database.objectStoreNames
        rows.push(...(await done(database.transaction(table).objectStore(table).getAll())))
      }
      return (
        rows.map((row) => new TextDecoder('latin1').decode(row)).join('\n') + JSON.stringify(localStorage)
      )
    })
    expect(stored).toContain('sotto-web-wallet')
    expect(stored.length).toBeGreaterThan(5_000)
    for (const secret of [words.slice(0, 2).join(' '), 'sotto1', 'Invoice', PASSWORD])
      expect(stored).not.toContain(secret)
  })

  step('the words restore the wallet in another browser, which withdraws after a warning', async () => {
    const restored = await site.visit()
    await restored.page.getByRole('button', { name: 'Restore a wallet' }).click()
    await restored.inspect('restore')
    await restored.fill({
      'Recovery words': words.map((word, i) => `${i + 1}. ${word.toUpperCase()}`).join('\n'),
    })
    await restored.protect('Restore')
    await restored.see('Recent')
    await restored.inspect('home')
    await restored.review('/withdraw', { To: site.config.devnet.holder, Amount: '4920' })
    await restored.see('It goes to an account that deposited to this wallet.')
    await restored.see('The amount nearly matches what you deposited.')
    await restored.inspect('withdraw-review')
    await restored.press('Back')
    await restored.fill({ To: NEW_ACCOUNT, Amount: '700' })
    await restored.inspect('withdraw')
    await restored.press('Review')
    await restored.commit('Withdraw', 'Withdrew 700.00 USD')
    await restored.context.close()
    expect(await usdOf(NEW_ACCOUNT)).toBe(700_000_000n)
  })

  step('a backup file restores a removed wallet, which withdraws all that it has', async () => {
    await payee.go('/settings')
    const backup = await payee.download('Save a backup file')
    await payee.page.getByText('Remove this wallet').click()
    await payee.inspect('settings')
    await payee.page.getByRole('checkbox').check()
    await payee.press('Remove from this device')
    await payee.go('/')
    await payee.page.getByRole('button', { name: 'Restore a wallet' }).click()
    await payee.drop('sotto-backup.json', backup)
    await payee.fill({ Password: PASSWORD })
    await payee.commit('Restore', 'Private balance')
    await payee.review('/withdraw', { To: NEW_ACCOUNT, Amount: 'all' })
    await payee.commit('Withdraw', /^Withdrew 3[01]\d\.\d+ USD/)
    await payee.go('/')
    await payee.see('Nothing here yet')
  })

  step('an issuer freezes an address, which cannot send, and the auditor sees it', async () => {
    const issuer = await site.visit({ url: `${site.url}/#/issuer` })
    await issuer.press('Connect Demo issuer')
    await issuer.choose('Change', 'Import a file')
    await issuer.drop('holders.csv', `address,limit\n${payerAddress},none\n${payeeAddress},500\n`)
    await issuer.commit('Review', '2 changes to the list')
    await issuer.inspect('issuer-review')
    await issuer.commit('Update the list', 'The list is updated')

    await payer.review('/deposit', { Amount: '900' }, 'BOND')
    await payer.commit('Deposit', 'Deposited 900')
    await payer.review('/send', { To: payeeAddress, Amount: '250' }, 'BOND')
    await payer.see('its auditor sees the amount')
    await payer.commit('Send', 'Sent 250')

    await payee.review('/send', { To: payerAddress, Amount: '1' }, 'BOND')
    await payee.press('Back')
    await payee.see('Your limit is 500.00 BOND a transfer, fees included.')
    await payer.review('/send', { To: payeeAddress, Amount: '800' }, 'BOND')
    await payer.see(/has [\d.]+ BOND available, and this needs [\d.]+ BOND, including [\d.]+ BOND in fees/)

    await issuer.press('Make another change')
    await issuer.choose('Change', 'Freeze')
    await issuer.page.getByRole('row').filter({ hasText: '500.00 BOND' }).getByRole('button').click()
    await issuer.press('Review')
    await issuer.commit('Update the list', 'Frozen')
    await issuer.press('Make another change')
    const changeRules = async (change, fields = {}) => {
      await issuer.choose('What to do', change)
      await issuer.fill(fields)
      await issuer.press('Review the change')
      await issuer.commit('Update the rules', 'The rules are updated')
      await issuer.press('Make another change')
    }
    await changeRules('Add a rule', { Accounts: NEW_ACCOUNT })
    await changeRules('Put accounts on a rule', { Accounts: BOUND_ACCOUNT })
    await issuer.inspect('issuer')
    await payer.review('/withdraw', { To: BOUND_ACCOUNT, Amount: '1' }, 'BOND')
    await payer.commit('Withdraw', /denylist/)
    await changeRules('Remove a rule')
    await changeRules('Refuse by default')
    await issuer.see('speaks for is refused')
    await payee.review('/send', { To: payerAddress, Amount: '1' }, 'BOND')
    await payee.see(/frozen/)
    await issuer.context.close()

    const auditor = await site.visit({ url: `${site.url}/#/auditor` })
    await auditor.fill({ 'Auditor key': site.config.devnet.auditorSecret, 'Flag an amount above': '500' })
    await auditor.commit('Read the ledger', 'The ledger adds up')
    await auditor.inspect('auditor')
    const rows = (table) => auditor.page.getByRole('table', { name: table }).getByRole('row')
    expect(await rows('Balances').filter({ hasText: 'Frozen' }).innerText()).toMatch(/\b250(\.00)?$/)
    expect(await rows('Ledger').filter({ hasText: 'Large' }).innerText()).toMatch(
      /Deposit[\s\S]*\b900(\.00)?$/,
    )
    expect(await rows('Ledger').filter({ hasText: 'Relayer fee' }).count()).toBe(1)
    await auditor.page.getByLabel(/^Only the 1 flagged/).check()
    expect((await auditor.download('Export as CSV')).trim().split('\r\n').slice(1)).toEqual([
      expect.stringContaining(',deposit,'),
    ])
    expect(await auditor.download('Export balances')).toContain(',250,BOND,,frozen')
    await auditor.fill({ 'Only this address (optional)': NEW_ACCOUNT })
    await auditor.commit('Read the ledger', 'No balance was found for this address.')
    await auditor.context.close()
  })

  step("activity comes in pages, and a stranger's token stays text and is marked", async () => {
    const client = site.clients[7]
    const { address: token, abi } = await deployContract(client, 'TestToken', ['Fake', '<b>USD</b>', 0])
    await client.waitForTransactionReceipt({
      checkReplacement: false,
      hash: await client.writeContract({
        address: token,
        abi,
        functionName: 'mint',
        args: [client.account.address, 30n],
      }),
    })
    const recipients = Array.from({ length: 30 }, () => ({ to: payeeAddress, amount: 1n }))
    await deposit(createSottoContext({ client, vault: site.config.vault }), { token, recipients })
    await payee.go('/activity')
    await payee.see('+1 <b>USD</b> (unlisted, 0x')
    const entries = payee.page.getByRole('list', { name: 'Activity' }).getByRole('listitem')
    expect(await entries.count()).toBe(25)
    await payee.commit('Show older', '−400.00 USD')
    expect(await entries.filter({ hasText: '<b>USD</b>' }).count()).toBe(30)
  })

  step('a flood of unlisted tokens is shown a few at a time', async () => {
    const client = site.clients[7]
    for (let i = 0; i < 10; i++) {
      const { address: token, abi } = await deployContract(client, 'TestToken', ['Junk', `JUNK${i}`, 0])
      const args = [client.account.address, 1n]
      const hash = await client.writeContract({ address: token, abi, functionName: 'mint', args })
      await client.waitForTransactionReceipt({ hash, checkReplacement: false })
      const recipients = [{ to: payeeAddress, amount: 1n }]
      await deposit(createSottoContext({ client, vault: site.config.vault }), { token, recipients })
    }
    await payee.go('/')
    await payee.see('Show more unlisted tokens (3)')
    const holdings = payee.page.getByRole('list', { name: 'Balances' })
    await holdings.getByText('JUNK6').waitFor()
    expect(await holdings.getByText('JUNK7').count()).toBe(0)
    await payee.inspect('home-unlisted')
    await payee.press('Show more unlisted tokens (3)')
    await holdings.getByText('JUNK9').waitFor()
  })

  step('nothing went to a third party, and no secret went anywhere', () => {
    const origins = new Set(site.requests.map((request) => new URL(request.url()).origin))
    expect(origins).toEqual(new Set([site.url, site.rpcUrl, site.relayerUrl]))
    const sent = site.requests.map((request) => request.url() + request.postData()).join('\n')
    expect(sent).toContain('eth_getLogs')
    for (const secret of [
      site.config.devnet.auditorSecret.slice(-16),
      words.slice(0, 2).join(' '),
      PASSWORD,
      'Invoice',
    ])
      expect(sent).not.toContain(secret)
  })

  step('the policy stops an inline script, and the inspection finds what it should', async () => {
    const ran = await payer.page.evaluate(() => {
      document.body.append(
        Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
      )
      document.body.append(document.createElement('button'))
      Object.assign(document.querySelector('footer').style, { color: 'gray', width: '200vw' })
      return 'ran' in window
    })
    expect(ran).toBe(false)
    expect((await faultsOf(payer.page)).join('\n')).toMatch(/button-name[\s\S]*faint[\s\S]*overflow/)
    expect([...new Set(site.problems.splice(0))]).toEqual([
      expect.stringContaining('Content Security Policy'),
    ])
  })
})
