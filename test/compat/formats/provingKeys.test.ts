import { join } from 'node:path'
import { localArtifacts } from '@sotto/artifacts'
import { expect, test } from 'vitest'
import { openCeremony } from '../../../packages/artifacts/src/ceremony/transcript.js'
import { expectToProve } from '../../../packages/artifacts/src/smallCircuit.fixture.js'
import { copyOf, jsonOf, makeLater, pathOf, refusal } from './set.fixture.js'

test("a ceremony's folder holds the contributions that its transcript lists", async () => {
  const { transcript } = await openCeremony(pathOf('ceremony/folder'))
  expect(transcript).toEqual(jsonOf('ceremony/keys/open-transfer.transcript.json'))
  expect(transcript.contributions.map(({ name }) => name)).toEqual(['Issuer', 'Beacon'])
})

test('refuses a later transcript', async () => {
  const folder = copyOf('ceremony/folder')
  makeLater(join(folder, 'transcript.json'))
  await expect(openCeremony(folder)).rejects.toThrow(refusal('CEREMONY_INVALID', 'transcript of version 1'))
})

test('a folder of keys matches its manifest, and proves', async () => {
  const artifacts = localArtifacts({ keys: pathOf('ceremony/keys') })
  expect((await artifacts.locate('open-transfer')).manifest).toEqual(
    jsonOf('ceremony/keys/open-transfer.json'),
  )
  await expectToProve(await artifacts.load('open-transfer'))
})
