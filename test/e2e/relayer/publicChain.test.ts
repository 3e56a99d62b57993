import { randomBytes } from 'node:crypto'
import { checkDeployment, keysFromSeed, NATIVE, signRegistration } from '@sotto/sdk'
import { registerThroughRelayer } from '@sotto/sdk/relayer'
import { createWalletClient, http } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import { GOLD, openPool, prove, until } from './pool.fixture.js'

const CHAIN_ID = 5151

test('off a local chain it gives nothing away, and waits for confirmations', async () => {
  const pool = await openPool()
  onTestFinished(pool.stop)
  const local = pool.wallet()
  await pool.fund(local, [GOLD], NATIVE)
  const deployment = { ...(await checkDeployment(local)), chainId: CHAIN_ID }
  await pool.client.request({ method: 'anvil_setChainId', params: [CHAIN_ID] } as never)
  const client = createWalletClient({ account: pool.accounts[1]!.account, transport: http(pool.rpcUrl) })
  await expect(pool.relayer({ client })).rejects.toThrow('needs the incoming viewing key')
  const relayer = await pool.relayer({ client, feeKeys: keysFromSeed(randomBytes(64)), batchWindowMs: 0 })
  onTestFinished(relayer.stop)

  expect(await relayer.submitter.info()).toMatchObject({
    adapters: [],
    proving: false,
    fees: { tokens: [NATIVE] },
  })
  expect((await relayer.ask('/v1/circuits/open-transfer')).code).toBe('NOT_SERVED')
  const signed = await signRegistration(client, {
    registry: pool.deployment.contracts.AddressRegistry!,
    address: local.address,
  })
  await expect(registerThroughRelayer(relayer.submitter, signed)).rejects.toMatchObject({
    code: 'ACCESS_DENIED',
  })

  // A wallet refuses development keys on such a chain, so this one is told that the chain is local.
  const payer = pool.wallet({ keys: local.keys, submitter: relayer.submitter })
  payer.cache.deployment = Promise.resolve(deployment)
  const { id } = await relayer.submit(
    await prove(payer, { token: NATIVE, payments: [{ to: payer.address, amount: 1n }] }),
  )
  await until(async () => (await relayer.ask('/v1/stats')).operations === 1)
  expect((await relayer.ask(`/v1/operations/${id}`)).state).toBe('sent')
  await pool.client.mine({ blocks: 2 })
  await relayer.reaches(id, 'landed')
})
