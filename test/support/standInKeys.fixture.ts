import { makeFreshKey } from '@sotto/artifacts/internal'
import { multiplyFixedBase } from '@sotto/prover/internal'
import { compileSources } from '../../packages/artifacts/src/compile.js'
import { scratchFolder, smallSources } from '../../packages/artifacts/src/smallCircuit.fixture.js'

/** Gives each of these circuits the fresh key of a small one, which saves minutes. Nothing can be paid under them. */
export async function addStandInKeys(out, names) {
  const small = await compileSources(smallSources(), { cache: scratchFolder() })
  for (const name of names) await makeFreshKey({ circuit: { ...small, name }, out, multiplyFixedBase })
}
