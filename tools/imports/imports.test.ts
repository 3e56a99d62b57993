import { expect, test } from 'vitest'
import { layerFaults } from './layers.js'
import { untypedCodeFaults } from './untypedCodes.js'

const SOUND = {
  'index.ts': "export * from './spend/run.js'",
  'spend/run.ts': "import type { Pool } from '../ports/pool.js'",
  'vault/read.ts': "import type { Pool } from '../ports/pool.js'",
  'ports/pool.ts': '',
}
const faultsWith = (changes) => layerFaults(new Map(Object.entries({ ...SOUND, ...changes })))

test('accepts imports that point one way', () => expect(faultsWith({})).toEqual([]))

test.each([
  [
    { 'base/a.ts': "import type { Pool } from '../ports/pool.js'" },
    'base/a.ts imports ports/pool.ts, which is in a later layer.',
  ],
  [
    { 'client/a.ts': "await import('../index.js')" },
    'client/a.ts imports index.ts, which is in a later layer.',
  ],
  [
    { 'wallet/a.ts': "import {\n  read,\n} from '../vault/read.js'" },
    'wallet/a.ts imports vault/read.ts, and must use a port.',
  ],
  [{ 'spend/a.ts': "import { call } from 'viem/actions'" }, 'spend/a.ts asks a node, and must use a port.'],
  [{ 'misc/a.ts': '' }, 'misc/a.ts is in no layer.'],
  [
    { 'base/a.ts': "import './b.js'", 'base/b.ts': "export * from './a.js'" },
    'These import each other: base/a.ts, base/b.ts.',
  ],
])('refuses %o', (changes, fault) => expect(faultsWith(changes)).toEqual([fault]))

test.each([
  "isSottoError(error, 'RPC_FAILD')",
  "if (result.error.code !== 'ABORTD')",
  'PASSING.includes(error.code)',
  '/^RELAYER_/.test(error?.code)',
  'switch (error.code) {',
])('refuses the untyped test %s', (line) =>
  expect(untypedCodeFaults('a.ts', `\n${line}`)).toEqual([
    'a.ts:2 must test the code with hasCode or isError.',
  ]),
)

test("accepts typed tests, and Node's own codes", () =>
  expect(
    untypedCodeFaults('a.ts', "hasCode(error, 'ABORTED') || isSottoError(error) || error.code === 'ENOENT'"),
  ).toEqual([]))
