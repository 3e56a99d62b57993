import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parseConfig } from '../../../packages/web/src/config.js'
import { openSecret, parseSealedSecret } from '../../../packages/web/src/worker/sealedSecret.js'
import { describeInChromium } from '../../e2e/web/site.fixture.js'
import { openPage } from './browser.fixture.js'
import { answerWithoutLogs, walletOf } from './chain.fixture.js'
import { KEYS, PASSWORD, WORDS } from './parties.fixture.js'
import { jsonOf, pathOf, vault } from './set.fixture.js'

test.each([
  ['backup', 'words', new TextEncoder().encode(WORDS.payee)],
  ['signature-backup', 'signature', new Uint8Array(32).fill(7)],
])('opens the web wallet’s %s', async (name, kind, bytes) => {
  const sealed = parseSealedSecret(readFileSync(pathOf(`web/${name}.json`)))
  expect(await openSecret(sealed, PASSWORD.normalize('NFD'))).toEqual({ kind, bytes })
})

test("reads a site's config.json", () => {
  expect(parseConfig(jsonOf('web/config.json'))).toEqual(jsonOf('web/config.json'))
})

describeInChromium('in a browser', () => {
  test('IndexedDB gives the keystore, and a wallet that holds what the chain gives', async () => {
    const page = await openPage(jsonOf('web/indexeddb.json'), answerWithoutLogs)
    const held = await page.evaluate(
      async ([password, vault]) => {
        const wallet = await globalThis.openWallet(password, vault)
        return [await wallet.getHistory(), await wallet.getNotes()]
      },
      [PASSWORD, vault],
    )
    const rebuilt = walletOf(KEYS.payee)
    expect(held).toEqual([await rebuilt.getHistory(), await rebuilt.getNotes()])
  })
})
