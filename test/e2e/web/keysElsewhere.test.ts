import { once } from 'node:events'
import { createServer } from 'node:http'
import { defaultArtifacts } from '@sotto/prover'
import { addressAt, keysFromSeed } from '@sotto/sdk'
import { expect, onTestFinished, test } from 'vitest'
import { openKeySite } from '../../../packages/cli/dist/commands/web/site.js'
import { describeInChromium, openSite } from './site.fixture.js'

describeInChromium('the web wallet, with its keys on another host', () => {
  test('refuses a key that the host has changed, and pays with the true one', async () => {
    const { files, headers } = openKeySite(defaultArtifacts(), {})
    const host = { asked: [], isHonest: false }
    const server = createServer(async ({ url }, response) => {
      host.asked.push(url)
      const body = Buffer.from(await files.get(url.replace('/v1/', ''))())
      if (!host.isHonest && url.endsWith('.zkey')) body[body.length - 1] ^= 1
      response.writeHead(200, { ...headers, 'Cache-Control': 'no-store' }).end(body)
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void server.close().closeAllConnections())

    const site = await openSite(['--keys-url', `http://127.0.0.1:${server.address().port}/v1`])
    expect((await fetch(`${site.url}/keys/open-transfer.zkey`)).status).toBe(404)
    const payer = await site.visit({ account: 5 })
    await payer.page.getByRole('button', { name: 'Use my Ethereum account' }).click()
    await payer.press('Connect Extension')
    await payer.protect('Sign and open')
    await payer.see('Nothing here yet')
    await payer.go('/deposit')
    await payer.commit('Get test tokens', '10,000.00 USD in your account')
    await payer.review('/deposit', { Amount: '300' }, 'USD')
    await payer.commit('Deposit', 'Deposited 300.00 USD')

    await payer.review('/send', { To: addressAt(keysFromSeed(new Uint8Array(64))), Amount: '30' }, 'USD')
    await payer.commit('Send', 'open-transfer.zkey does not match its manifest')
    host.isHonest = true
    await payer.commit('Try again', 'Sent 30.00 USD')
    expect(new Set(host.asked)).toEqual(new Set(['/v1/open-transfer.wasm', '/v1/open-transfer.zkey']))
    expect(site.problems).toEqual([])
  })
})
