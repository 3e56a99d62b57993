// Removes each check of the vault and its verifier in turn, and expects a forge test to fail. A scratch copy is
// compiled once, with a switch on every check. An argument keeps the checks whose "file:line text" it matches.
import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { addSwitches, type Check } from './checks.js'
import { REDUNDANT } from './redundant.js'

const MUTATED = ['Vault.sol', 'Ledger.sol', 'governance', 'libraries', 'verifiers/base'].map(
  (name) => `contracts/${name}`,
)
const COPIED = [
  ...MUTATED,
  ...['interfaces', 'testing/TestToken.sol', 'testing/TestNft.sol', 'testing/TestMultiToken.sol'].map(
    (name) => `contracts/${name}`,
  ),
  ...['vectors.json', 'contracts/mocks', 'contracts/vault', 'contracts/Groth16Verifier.t.sol'].map(
    (name) => `test/${name}`,
  ),
  ...['foundry.toml', 'tools/forge.mjs', 'tools/solc.cjs'],
]

/** Fills `scratch` with the switched sources and their tests. */
function prepare(scratch: string): Check[] {
  for (const path of COPIED) cpSync(path, join(scratch, path), { recursive: true })
  // Its figures move with any change, so it would seem to notice them all.
  rmSync(join(scratch, 'test/contracts/vault/Gas.t.sol'))
  const checks: Check[] = []
  for (const file of readdirSync(scratch, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!file.endsWith('.sol')) continue
    const source = readFileSync(join(scratch, file))
    const isMutated = MUTATED.some((path) => file.startsWith(path)) && !file.includes('.generated.')
    // A switch reads the block, which a pure function may not.
    const text = isMutated ? addSwitches(file, source, checks) : source.toString()
    writeFileSync(join(scratch, file), text.replace(/\bpure\b/g, 'view'))
  }
  symlinkSync(join(process.cwd(), 'node_modules'), join(scratch, 'node_modules'))
  return checks
}

/** Whether the tests pass without the check of this id. No check has the id 0. */
function passWithout(id: number, scratch: string): boolean {
  const env = {
    ...process.env,
    // Settings for the checkout's own build must not lead forge out of the copy.
    FOUNDRY_OUT: 'out',
    FOUNDRY_CACHE_PATH: 'cache',
    FOUNDRY_BLOCK_PREVRANDAO: `0x${id.toString(16).padStart(64, '0')}`,
  }
  // Forge would replay the last mutant's counterexample.
  rmSync(join(scratch, 'build/forge'), { recursive: true, force: true })
  const args = [join(scratch, 'tools/forge.mjs'), 'test', '--fail-fast', '--no-match-test', 'test_gas']
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  if (status !== 0 && (id === 0 || !stdout.includes('[FAIL')))
    throw new Error(
      `Forge failed, and not for a removed check:\n${stdout.slice(-3000)}${stderr.slice(-3000)}`,
    )
  return status === 0
}

const nameOf = ({ file, line, text }: Check): string => `${file}:${line} ${text}`
const only = new RegExp(process.argv[2] ?? '')
const scratch = mkdtempSync(join(tmpdir(), 'sotto-mutants-'))
try {
  const checks = prepare(scratch).filter((check) => only.test(nameOf(check)))
  if (checks.length === 0) throw new Error(`No check matches ${only}.`)
  console.log(`${checks.length} checks to remove`)
  passWithout(0, scratch)

  const counts = { caught: 0, redundant: 0, SURVIVED: 0 }
  for (const check of checks) {
    const known = REDUNDANT.some(({ file, text }) => check.file.endsWith(`/${file}`) && check.text === text)
    const outcome = passWithout(check.id, scratch) ? (known ? 'redundant' : 'SURVIVED') : 'caught'
    counts[outcome]++
    console.log(`${outcome.padEnd(9)} ${nameOf(check)}`)
  }
  console.log(`${counts.caught} caught, ${counts.redundant} redundant, ${counts.SURVIVED} survived.`)
  process.exitCode = counts.SURVIVED === 0 ? 0 : 1
} finally {
  rmSync(scratch, { recursive: true })
}
