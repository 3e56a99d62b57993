// Times `sotto` as a whole process, against the least that such a process could take. The cases take turns.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { fromSnarkjsProof, verifyProof } from '@sotto/prover'
import { chooseForm } from '../packages/prover/dist/native/nativeCore.js'
import { median, report } from './report.js'

const ROUNDS = Number(process.env.ROUNDS ?? 9)
const BIN = fileURLToPath(new URL('../packages/cli/bin/sotto.js', import.meta.url))
const { RAPIDSNARK } = process.env

const home = mkdtempSync(join(tmpdir(), 'sotto-bench-'))
const env = { ...process.env, SOTTO_HOME: home, SOTTO_PASSWORD: 'a password' }
const run = (file: string, ...args: string[]): string =>
  execFileSync(file, args, { cwd: home, env, encoding: 'utf8', stdio: 'pipe' })
const sotto = (line: string): string => run(process.execPath, BIN, ...line.split(' '))
const readJson = (name: string) => JSON.parse(readFileSync(join(home, name), 'utf8').replaceAll('\0', ''))

const devnet = spawn(process.execPath, [BIN, '--json', 'devnet', '--port', '0'], { env })
try {
  await once(createInterface(devnet.stdout), 'line')
  const { address } = JSON.parse(sotto('--json wallet create payee'))
  sotto('--json wallet create payer')
  sotto('--wallet payer --yes deposit 1000 USD')
  sotto('circuits sample open-transfer --out .')

  const N = 2 ** readJson('wallets/payer.json').sealed.logN
  const hash = `crypto.scryptSync('a password', 'salt', 32, { N: ${N}, r: 8, p: 1, maxmem: ${2048 * N} })`
  const cases = new Map<string, () => unknown>([
    ["Node's start", () => run(process.execPath, '-e', '0')],
    ["Node's start and the password hash", () => run(process.execPath, '-e', hash)],
    ['sotto --help', () => sotto('--help')],
    ['sotto send', () => sotto(`--wallet payer --yes send 1 USD --to ${address}`)],
    ['sotto prove', () => sotto('prove circuit.zkey witness.wtns')],
  ])
  if (RAPIDSNARK) {
    const prove = (): string => run(RAPIDSNARK, 'circuit.zkey', 'witness.wtns', 'proof.json', 'public.json')
    prove()
    const proof = fromSnarkjsProof(readJson('proof.json'))
    const publicSignals = readJson('public.json').map(BigInt)
    if (!(await verifyProof({ verificationKey: readJson('verification_key.json'), proof, publicSignals })))
      throw new Error(`${RAPIDSNARK} made a false proof.`)
    cases.set('rapidsnark', prove)
  }

  const times = new Map([...cases.keys()].map((name) => [name, [] as number[]]))
  // Round 0 fills the caches, and is not counted.
  for (let round = 0; round <= ROUNDS; round++)
    for (const [name, work] of cases) {
      const started = performance.now()
      work()
      if (round > 0) times.get(name)!.push(performance.now() - started)
    }

  const wall = (name: string): number => median(times.get(name)!)
  const { field } = await chooseForm()
  console.log(`Whole processes on ${availableParallelism()} cores, ${field}, median of ${ROUNDS}`)
  if (process.env.NODE_EXTRA_CA_CERTS) console.log("NODE_EXTRA_CA_CERTS is set, which slows Node's start.")
  for (const name of cases.keys()) report(name, wall(name), 'ms')
  report("sotto --help, against Node's start", wall('sotto --help') / wall("Node's start"), 'times', {
    most: 3,
  })
  const floor = wall("Node's start and the password hash")
  report("sotto send, against Node's start and the password hash", wall('sotto send') / floor, 'times', {
    most: 2,
  })
  const target = field === 'ifma' ? { least: 2 } : undefined
  if (RAPIDSNARK)
    report(
      'sotto prove, against rapidsnark',
      wall('rapidsnark') / wall('sotto prove'),
      'times faster',
      target,
    )
  else console.log('Set RAPIDSNARK to the path of its binary to compare `sotto prove` with it.')
} finally {
  devnet.kill()
  await once(devnet, 'close')
  rmSync(home, { recursive: true })
}
