// Removes each check of the vault in turn, in a scratch copy, and expects a forge test to fail.
// An argument keeps only the checks whose "file:line text" matches it as a regular expression.
import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

type Mutant = { file: string; name: string; source: string }
type Outcome = 'passed' | 'failed' | 'did not compile'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const filesIn = (folder: string): string[] =>
  readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`)

// The hashers and the verifier's arithmetic are checked against their references, by other suites.
const MUTATED = [
  'contracts/Vault.sol',
  'contracts/Ledger.sol',
  ...filesIn('contracts/governance'),
  ...filesIn('contracts/libraries').filter((file) => !/Poseidon|Groth16/.test(file)),
]
const COPIED = [
  ...[
    'foundry.toml',
    'tools/forge.mjs',
    'tools/solc.cjs',
    'test/vectors.json',
    'test/mocks',
    'test/unit/vault',
  ],
  ...['Vault.sol', 'Ledger.sol', 'governance', 'interfaces', 'libraries'].map((name) => `contracts/${name}`),
  ...['TestToken', 'TestNft', 'TestMultiToken'].map((name) => `contracts/testing/${name}.sol`),
]

/** Each kind of check, and what is left once it is removed. */
const CHECKS: [pattern: RegExp, replacement: string][] = [
  [/\brequire\([^;]*;/g, '{}'],
  [/\brevert [\w.]+\([^;]*;/g, '{}'],
  [/(?<=^ +|\) |else )(?:\w+\.)?(?:_require|requireUnstarved|_refuseIf|check[A-Z])\w*\([^;{]*;/gm, '{}'],
  [/\bIPolicyEngine\(engine\)\.check[^;]*;/g, '{}'],
  [/(?:return \(?|(?:candidate\.)?refusal = )encodeWord\([^;]*;/g, '{}'],
  [/\bnonReentrant\b/g, ''],
]

function mutantsOf(file: string): Mutant[] {
  const text = readFileSync(join(ROOT, file), 'utf8')
  return CHECKS.flatMap(([pattern, replacement]) =>
    [...text.matchAll(pattern)].map(({ 0: check, index }) => ({
      file,
      name: `${file}:${text.slice(0, index).split('\n').length} ${check.replace(/\s+/g, ' ').slice(0, 70)}`,
      source: text.slice(0, index) + replacement + text.slice(index + check.length),
    })),
  )
}

function runTests(scratch: string): Outcome {
  // Settings for the checkout's own build must not lead forge out of the copy.
  const env = {
    ...process.env,
    FOUNDRY_OUT: 'out',
    FOUNDRY_CACHE_PATH: 'cache',
    FORGE_SNAPSHOT_CHECK: 'false',
  }
  const args = [join(scratch, 'tools/forge.mjs'), 'test', '--fail-fast']
  const { status, stdout } = spawnSync(process.execPath, args, { env, encoding: 'utf8', maxBuffer: 2 ** 28 })
  if (status === 0) return 'passed'
  return stdout.includes('[FAIL') ? 'failed' : 'did not compile'
}

const only = new RegExp(process.argv[2] ?? '')
const mutants = MUTATED.flatMap(mutantsOf).filter(({ name }) => only.test(name))
if (mutants.length === 0) throw new Error(`No check matches ${only}.`)
console.log(`${mutants.length} checks to remove`)

const scratch = mkdtempSync(join(tmpdir(), 'sotto-mutants-'))
try {
  for (const path of COPIED) cpSync(join(ROOT, path), join(scratch, path), { recursive: true })
  symlinkSync(join(ROOT, 'node_modules'), join(scratch, 'node_modules'))
  if (runTests(scratch) !== 'passed') throw new Error('The tests fail with no check removed.')

  let caught = 0
  for (const { file, name, source } of mutants) {
    const original = readFileSync(join(scratch, file))
    writeFileSync(join(scratch, file), source)
    const outcome = runTests(scratch)
    writeFileSync(join(scratch, file), original)
    if (outcome === 'failed') caught++
    console.log(
      `${{ failed: 'caught  ', passed: 'SURVIVED', 'did not compile': 'BROKEN  ' }[outcome]} ${name}`,
    )
  }
  console.log(`The tests caught ${caught} of ${mutants.length}.`)
  process.exitCode = caught === mutants.length ? 0 : 1
} finally {
  rmSync(scratch, { recursive: true })
}
