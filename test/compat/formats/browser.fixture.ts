import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { onTestFinished } from 'vitest'
import { launchChromium } from '../../support/chromium.js'
import { serveNode } from './serve.fixture.js'

/** Runs in the browser, and uses IndexedDB alone, so that the rows lie as an earlier release left them. */
async function restore(databases) {
  const toBytes = (hex) => Uint8Array.from(hex.slice(2).match(/../g), (pair) => Number.parseInt(pair, 16))
  for (const { name, version, stores } of databases) {
    const opening = indexedDB.open(name, version)
    opening.onupgradeneeded = () => {
      for (const [store, rows] of Object.entries(stores)) {
        const created = opening.result.createObjectStore(store)
        for (const [key, value] of rows) created.put(toBytes(value), toBytes(key))
      }
    }
    await new Promise((onsuccess, onerror) => Object.assign(opening, { onsuccess, onerror }))
    opening.result.close()
  }
}

/** A script, by default page.fixture.ts, in a new browser that holds `databases`, beside a node that gives `answer`. */
export async function openPage(
  databases,
  answer,
  { script = new URL('page.fixture.ts', import.meta.url), defines = 'openWallet' } = {},
) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      minify: false,
      rolldownOptions: {
        input: fileURLToPath(script),
        output: { codeSplitting: false },
      },
    },
  })
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.goto(await serveNode(answer))
  await page.evaluate(restore, databases)
  await page.addScriptTag({ type: 'module', content: output[0].code })
  await page.waitForFunction((name) => name in globalThis, defines)
  return page
}
