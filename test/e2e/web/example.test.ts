import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { addressAt, createMnemonic, keysFromMnemonic } from '@sotto/sdk'
import { createServer } from 'vite'
import { expect, onTestFinished, test, vi } from 'vitest'
import { describeInChromium, openSite } from './site.fixture.js'

// `make test-installs` gives a copy, whose packages Vite bundles because they are installed and not linked.
const root =
  process.env.SOTTO_REACT_EXAMPLE ?? fileURLToPath(new URL('../../../examples/react', import.meta.url))

function dependenciesOf(server) {
  const { optimized, discovered } = server.environments.client.depsOptimizer.metadata
  return Object.keys({ ...optimized, ...discovered }).sort()
}

test('the React example has under 100 lines', () => {
  const source = readdirSync(`${root}/src`).map((file) => readFileSync(`${root}/src/${file}`, 'utf8'))
  expect(source.join('').split('\n').length).toBeLessThan(100)
})

describeInChromium('the React example', () => {
  test("deposits and sends, under Vite's own server with a cold cache", async () => {
    const site = await openSite()
    vi.stubEnv('SOTTO_WEB', site.url)
    const server = await createServer({
      root,
      logLevel: 'error',
      optimizeDeps: { force: true },
      server: { host: '127.0.0.1', port: 0, watch: null },
    })
    onTestFinished(() => server.close())
    await server.listen()
    const user = await site.visit({ account: 0, url: 'about:blank' })
    // Vite's page reloads when its socket drops, so it gets a silent one that stays open.
    await user.page.routeWebSocket(/token=/, () => {})
    await user.page.goto(server.resolvedUrls.local[0])
    await user.see('Open with Extension')
    const bundledAtStart = dependenciesOf(server)
    await user.commit('Open with Extension', 'sotto1')
    await user.commit('Deposit 100', '100 USD')
    await user.fill({ To: addressAt(keysFromMnemonic(createMnemonic())) })
    await user.commit('Send 25', 'Sent')
    await user.see(/^7[0-4]\.\d+ USD$/)
    // A dependency found later is bundled again, which may reload the page and lose the open wallet.
    expect(dependenciesOf(server)).toEqual(bundledAtStart)
    expect(site.problems).toEqual([])
  })
})
