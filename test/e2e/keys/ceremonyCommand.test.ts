import { join } from 'node:path'
import { localArtifacts } from '@sotto/artifacts'
import { expect, it } from 'vitest'
import {
  expectToProve,
  scratchFolder,
  smallPowersOfTau,
  smallSources,
} from '../../../packages/artifacts/src/smallCircuit.fixture.js'
import { createHome } from '../../support/sotto.fixture.js'

it('runs a ceremony from start to export', async () => {
  const { home, json, refusal, run } = createHome()
  const { ptau } = await smallPowersOfTau()
  const { main, files } = smallSources()
  const preload = new URL('smallMain.fixture.mjs', import.meta.url)
  const options = {
    env: {
      NODE_OPTIONS: `--import ${preload}`,
      SMALL_CIRCUIT: files.get(main),
      SOTTO_CACHE: scratchFolder(),
    },
  }

  await json(`ceremony start transfer --circuit open-transfer --ptau ${ptau}`, options)
  expect((await refusal(`ceremony export transfer --ptau ${ptau} --out keys`, options)).code).toBe(
    'KEY_UNSOUND',
  )
  const { contributions } = await json('ceremony contribute transfer --name Issuer', options)
  await json(
    ['ceremony', 'beacon', 'transfer', '--hash', `0x${'ab'.repeat(32)}`, '--name', 'Block 7'],
    options,
  )
  const { stdout } = await run(`ceremony verify transfer --ptau ${ptau}`, options)
  expect(stdout).toContain(`1. "Issuer"\n   ${contributions[0].hash}\n2. "Block 7", a beacon`)
  expect(stdout).toContain('The key checks.')

  const { keyHash } = await json(`ceremony export transfer --ptau ${ptau} --out keys`, options)
  const key = await localArtifacts({ keys: join(home, 'keys') }).load('open-transfer')
  expect(key).toMatchObject({ keyHash, development: false })
  await expectToProve(key)
})
