import { addressAt, keysFromSeed } from '@sotto/sdk'
import { beforeAll, expect, test } from 'vitest'
import { workbookOf } from '../../../packages/sdk/src/base/table/workbook/workbook.fixture.js'
import { describeInChromium, openSite } from './site.fixture.js'

const addresses = Array.from({ length: 60 }, (_, index) => addressAt(keysFromSeed(new Uint8Array(64)), index))
const ACCOUNT = `0x${'4'.repeat(40)}`

describeInChromium("the issuer's page", () => {
  let site
  let issuer
  const rows = (table) => issuer.page.getByRole('table', { name: table }).getByRole('row')
  beforeAll(async () => {
    site = await openSite()
    issuer = await site.visit({ url: `${site.url}/#/issuer` })
    issuer.context.setDefaultTimeout(60_000)
    await issuer.press('Connect Demo issuer')
  })

  test('an import asks about its columns, shows the harmful rows first, and keeps the names', async () => {
    await issuer.choose('Change', 'Make or change a tier')
    await issuer.fill({ 'Tier’s name': 'retail', 'Tier’s limit': '500' })
    await issuer.commit('Review', 'has a limit of 500.00 BOND')
    await issuer.commit('Update the list', 'The list is updated')

    const importFile = async (name, file) => {
      await issuer.press('Make another change')
      await issuer.choose('Change', 'Import a file')
      await issuer.drop(name, file)
    }
    await importFile('first.csv', `address,status,limit\n${addresses[0]},frozen,1\n${addresses[59]},,\n`)
    await issuer.commit('Review', '2 changes to the list')
    await issuer.commit('Update the list', 'The list is updated')

    const holders = addresses.map((address, i) => [
      `Holder ${i}`,
      address,
      'retail',
      i === 59 ? 'rejected' : 'approved',
    ])
    await importFile(
      'holders.xlsx',
      workbookOf({ Holders: [['Name', 'Address', 'Tier', 'KYC status'], ...holders] }),
    )
    await issuer.see('its title suggests a status')
    await issuer.inspect('issuer-columns')
    await issuer.choose('KYC status', 'The status')
    await issuer.commit('Review', '59 changes to the list')
    await issuer.see('"KYC status" as status')
    await issuer.see('Frozen, and left so: row 2.')
    expect(await rows('Rows of the file').nth(1).innerText()).toMatch(/61[\s\S]*Denied[\s\S]*Holder 59/)
    await issuer.commit('Show more of 59 rows', 'Holder 58')
    await issuer.commit('Update the list', 'The list is updated')

    await issuer.page.reload()
    await issuer.fill({ 'Find a holder': 'holder 59' })
    await issuer.commit('Find', '1 holder found.')
    expect(await rows('Listed holders').nth(1).innerText()).toMatch(/Holder 59[\s\S]*sotto1[\s\S]*Denied/)
  })

  test('an allowlist is reviewed, admits the relayer, and is added once by a double click', async () => {
    await issuer.choose('What to do', 'Add a rule')
    await issuer.choose('Rule', 'Admit only these accounts')
    await issuer.fill({ Accounts: ACCOUNT })
    const admit = issuer.page.getByLabel('Let the relayer through')
    await admit.uncheck()
    await issuer.commit('Review the change', 'stops every private payment')
    await issuer.inspect('issuer-rule-review')
    await issuer.press('Back')
    await admit.check()
    await issuer.commit('Review the change', 'Nobody but 2 accounts')
    await issuer.page.getByRole('button', { name: 'Update the rules' }).evaluate((button) => {
      button.click()
      button.click()
    })
    await issuer.press('Make another change')
    await issuer.page.getByText('Its accounts').click()
    expect(await rows('Accounts of the allowlist').count()).toBe(3)

    await issuer.choose('What to do', 'Put accounts on a rule')
    await issuer.fill({ Accounts: ACCOUNT })
    await issuer.commit('Review the change', 'nothing to send')
    await issuer.inspect('issuer-rules')
  })

  test('Back undoes one step of making a wallet, and large text keeps the tabs apart', async () => {
    const { page, press, see } = await site.visit()
    await page.getByRole('button', { name: 'Create a wallet' }).click()
    const words = await page.getByRole('listitem').first().innerText()
    await press('I have written them down')
    await page.goBack()
    expect(await page.getByRole('listitem').first().innerText()).toBe(words)
    await page.goBack()
    await see('Pay and be paid, privately')

    await page.setViewportSize({ width: 375, height: 720 })
    const clipped = await page.getByRole('navigation').evaluate((tabs) => {
      document.documentElement.style.fontSize = '200%'
      return [...tabs.children].filter((tab) => tab.scrollWidth > tab.clientWidth + 1).length
    })
    expect(clipped).toBe(0)
    expect(site.problems).toEqual([])
  })
})
