import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { emptyListRoot } from '@sotto/protocol/internal'
import { createSottoContext } from '@sotto/sdk'
import { createAuditorKeys, describePolicy } from '@sotto/sdk/compliance'
import { deployDevnet, startDevnet } from '@sotto/sdk/testing'
import { afterAll, expect, test } from 'vitest'

const devnet = await startDevnet()
afterAll(devnet.stop)

const answers = (rpcUrl: string) =>
  fetch(rpcUrl, { method: 'POST' }).then(
    () => true,
    () => false,
  )

test('the replay gives what the forge script gives', async () => {
  const scripted = await startDevnet({ deploy: 'forge' })
  try {
    expect({ ...scripted.deployment, deployBlock: 0 }).toEqual({ ...devnet.deployment, deployBlock: 0 })
    for (const address of [devnet.vault, ...Object.values(devnet.deployment.contracts)])
      expect((await scripted.client.getCode({ address }))!.length).toBe(
        (await devnet.client.getCode({ address }))!.length,
      )
  } finally {
    await scripted.stop()
  }
  expect(await answers(scripted.rpcUrl)).toBe(false)
})

test("BOND starts with the protocol's empty list, and the auditor whose secret is given", async () => {
  expect(await describePolicy(createSottoContext(devnet), devnet.bond)).toMatchObject({
    listRoot: emptyListRoot(),
    auditors: [{ epoch: 1, publicKey: createAuditorKeys(devnet.bond.auditorSecret).publicKey }],
  })
})

test('names a port that is taken, and a node that has been used', async () => {
  const port = Number(new URL(devnet.rpcUrl).port)
  await expect(startDevnet({ port })).rejects.toThrow(`port ${port} is in use`)
  await expect(deployDevnet(devnet.client)).rejects.toMatchObject({ code: 'DEVNET_NODE_UNSUITABLE' })
})

test('anvil ends when the process that started it is killed', async () => {
  const script = "console.log((await (await import('@sotto/sdk/testing')).startLocalChain()).rpcUrl)"
  const parent = spawn(process.execPath, ['--input-type=module', '-e', script])
  const rpcUrl = String((await once(parent.stdout, 'data'))[0]).trim()
  const wasUp = await answers(rpcUrl)
  parent.kill('SIGKILL')
  expect(wasUp).toBe(true)
  await expect.poll(() => answers(rpcUrl), { timeout: 30_000 }).toBe(false)
})
