import { readFileSync } from 'node:fs'
import { devnetKeys } from '@sotto/sdk/testing'
import { createWalletClient, http, publicActions } from 'viem'
import { anvil } from 'viem/chains'
import { afterAll, describe } from 'vitest'
import { chromiumPath, launchChromium, NO_CHROMIUM } from '../../support/chromium.js'
import { createHome } from '../../support/sotto.fixture.js'
import { installExtension } from './extension.fixture.js'
import { inspect } from './inspect.fixture.js'

export const PASSWORD = 'correct horse'

const isSkipped = !chromiumPath && !process.env.SOTTO_REQUIRE_CHROMIUM
if (isSkipped) process.stderr.write(`Skipping the web wallet's browser tests. ${NO_CHROMIUM}\n`)
export const describeInChromium = describe.skipIf(isSkipped)

let browser
afterAll(() => browser?.close())

/** The words in which the tests use a page. Each names what a person sees, never a class or an id. */
export function drive(page) {
  const control = (name) =>
    page.getByRole('button', { name, exact: true }).or(page.getByRole('link', { name, exact: true }))
  const person = {
    page,
    press: (name) => control(name).click(),
    see: (text) =>
      page
        .getByText(text)
        .filter({ visible: true })
        .first()
        .waitFor()
        .catch(async (error) => {
          throw new Error(
            `${text} did not appear. The page says:\n${await page.locator('body').innerText()}`,
            { cause: error },
          )
        }),
    inspect: (name) => inspect(page, name),
    go: (path) =>
      page.evaluate((to) => {
        location.hash = to
      }, path),
    choose: (label, option) => page.getByLabel(label, { exact: true }).selectOption({ label: option }),
    async fill(fields) {
      for (const [label, text] of Object.entries(fields))
        await page.getByLabel(label, { exact: true }).fill(text)
    },
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent('download'), control(name).click()])
      return readFileSync(await download.path(), 'utf8')
    },
    drop: (name, text) =>
      page
        .locator('input[type=file]')
        .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) }),
    async protect(verb) {
      await person.fill({ 'Choose a password': PASSWORD, 'Repeat it': PASSWORD })
      await person.press(verb)
    },
    async unlock() {
      await person.fill({ Password: PASSWORD })
      await page.keyboard.press('Enter')
      await control('Lock').waitFor()
    },
    async address() {
      await person.go('/receive')
      return page.getByRole('figure', { name: 'Your address' }).getByRole('code').innerText()
    },
    /** Fills a screen's form from its start, and stops at the review. */
    async review(path, fields, token) {
      await person.go('/settings')
      await person.see('Appearance')
      await person.go(path)
      if (token) await person.choose('Token', token)
      await person.fill(fields)
      await person.press('Review')
    },
    async commit(verb, outcome) {
      await person.press(verb)
      await person.see(outcome)
    },
  }
  return person
}

/** What `make web` runs, and Chromium. `problems` gathers console errors, and `requests` every URL asked for. */
export async function openSite(flags = []) {
  const home = createHome()
  const [served, launched] = await Promise.all([
    home.serve(['web', '--devnet', '--port', '0', ...flags]),
    launchChromium(),
  ])
  browser = launched
  const config = await (await fetch(`${served.url}/config.json`)).json()
  const clients = devnetKeys().map(({ account }) =>
    createWalletClient({
      account,
      chain: anvil,
      transport: http(served.rpcUrl),
      pollingInterval: 100,
    }).extend(publicActions),
  )
  const site = { ...served, home, config, clients, problems: [], requests: [] }

  /** A person with a browser profile of their own, and with an extension if `account` is given. */
  site.visit = async ({ account, url = served.url } = {}) => {
    const context = await browser.newContext({ locale: 'en-GB', timezoneId: 'UTC' })
    // A step may be the first to need a circuit, and then waits for its build.
    context.setDefaultTimeout(Number(process.env.STEP_TIMEOUT ?? 400_000))
    context.on(
      'console',
      (message) => ['error', 'warning'].includes(message.type()) && site.problems.push(message.text()),
    )
    context.on('weberror', (event) => site.problems.push(String(event.error())))
    context.on('request', (request) => site.requests.push(request))
    const extension = account === undefined ? undefined : await installExtension(context, clients[account])
    const page = await context.newPage()
    await page.goto(url)
    return { ...drive(page), context, extension }
  }
  return site
}
