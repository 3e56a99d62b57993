// Times three commands as whole processes, in a wallet of 20,000 unspent notes against one of 200. The two take turns.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createMnemonic, createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { startDevnet } from '@sotto/sdk/testing'
import { median, report } from './report.js'

const ROUNDS = Number(process.env.ROUNDS ?? 15)
const SIZES = [200, 20_000]
const BIN = fileURLToPath(new URL('../packages/cli/bin/sotto.js', import.meta.url))

const devnet = await startDevnet()
const { client, vault, rpcUrl } = devnet
const token = devnet.tokens.GOLD
const home = mkdtempSync(join(tmpdir(), 'sotto-bench-'))
const env = {
  ...process.env,
  SOTTO_HOME: home,
  SOTTO_PASSWORD: 'a password',
  SOTTO_ETH_KEY: devnet.accounts[0]!.privateKey,
}

/** Returns what the command printed, and the CPU seconds that the shell counted for it. */
function sotto(line: string): { printed: string; seconds: number } {
  const words = [
    '-c',
    '"$@"; status=$?; times; exit $status',
    'bash',
    process.execPath,
    BIN,
    ...line.split(' '),
  ]
  const lines = execFileSync('bash', words, { env, encoding: 'utf8', stdio: 'pipe' }).trim().split('\n')
  const times = [...lines.at(-1)!.matchAll(/(\d+)m([\d.]+)s/g)].map(([, m, s]) => 60 * Number(m) + Number(s))
  return { printed: lines.slice(0, -2).join('\n'), seconds: times[0]! + times[1]! }
}

try {
  sotto(`network add bench --rpc-url ${rpcUrl} --vault ${vault}`)
  const funder = createSottoClient({ client, vault, keys: keysFromMnemonic(createMnemonic()) })
  for (const size of SIZES) {
    const { address: to } = JSON.parse(sotto(`--json wallet create of${size}`).printed)
    for (let made = 0; made < size; made += 100) {
      const recipients = Array.from({ length: 100 }, (_, i) => ({
        to,
        amount: BigInt(1e9 + (((made + i) * 7919) % 20_011)),
      }))
      await funder.deposit({ token, recipients })
    }
  }

  for (const line of [
    'balance',
    'history --limit 50',
    `--yes send 0.000000000001 ${token} --to ${funder.getAddress()}`,
  ]) {
    const times = SIZES.map((): number[] => [])
    // Round 0 syncs, and is not counted.
    for (let round = 0; round <= ROUNDS; round++)
      for (const [i, size] of SIZES.entries()) {
        const { seconds } = sotto(`--wallet of${size} ${line}`)
        if (round > 0) times[i]!.push(seconds)
      }
    const [small, large] = times.map(median) as [number, number]
    const name = /balance|history|send/.exec(line)![0]
    report(`sotto ${name}, with 200 notes`, 1000 * small, 'CPU ms')
    report('  with 20,000, against that', large / small, 'times', { most: 1.2 })
  }
} finally {
  await devnet.stop()
  rmSync(home, { recursive: true })
}
