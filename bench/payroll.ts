// Rounds, blocks and gas of many payments, with real proofs on anvil. `ONLY=blocks` picks the cases by a word of their names.
import { addressAt, createMnemonic, createSottoClient, keysFromMnemonic, type PayRow } from '@sotto/sdk'
import { startDevnet } from '@sotto/sdk/testing'
import { countRounds } from './payroll/rounds.js'
import { report } from './report.js'

const BLOCK_SECONDS = 12

const devnet = await startDevnet({ anvilArgs: ['--gas-limit', '36000000'] })
const { client, vault } = devnet
const token = devnet.tokens.GOLD
const newKeys = (): ReturnType<typeof keysFromMnemonic> => keysFromMnemonic(createMnemonic())
const payees = newKeys()

const rowsOf = (length: number): PayRow[] =>
  Array.from({ length }, (_, i) => ({ token, to: addressAt(payees, i), amount: 1_000_000n + BigInt(i) }))

async function funded(notes: number, confirmations = 1): Promise<ReturnType<typeof createSottoClient>> {
  const keys = newKeys()
  const recipients = Array.from({ length: notes }, () => ({ amount: 10n ** 12n }))
  for (let at = 0; at < notes; at += 100)
    await createSottoClient({ client, vault, keys }).deposit({
      token,
      recipients: recipients.slice(at, at + 100),
    })
  await client.mine({ blocks: confirmations })
  const sotto = createSottoClient({ client, vault, keys, confirmations })
  await sotto.sync()
  return sotto
}

const cases: Record<string, (name: string) => Promise<void>> = {
  async '300 rows from one deposit'(name) {
    const [sotto, rows] = [await funded(1), rowsOf(300)]
    const { work } = await sotto.planPayments({ rows })
    const made = await countRounds(devnet, (onProgress) =>
      sotto.pay({ rows, idempotencyKey: name, onProgress }),
    )
    report(name, made.rounds, 'rounds', { most: 4 })
    report('  for each payee, with the splits', made.gas / rows.length, 'gas', { most: 33_000 })
    report(`  of ${work!.transactions} planned`, made.transactions, 'transactions')
  },
  async '20 sends at once from one note'(name) {
    const sotto = await funded(1)
    const { rounds } = await countRounds(devnet, (tell) =>
      Promise.all(rowsOf(20).map((row) => sotto.transfer({ ...row, onProgress: tell }))),
    )
    report(name, rounds, 'rounds', { most: 3 })
  },
  async '"Send all" of 2,000 notes'(name) {
    const sotto = await funded(2000)
    const { rounds, transactions } = await countRounds(devnet, (onProgress) =>
      sotto.transfer({ token, to: addressAt(payees), amount: 'all', onProgress }),
    )
    if ((await sotto.getNotes()).notes.length > 0) throw new Error('Some notes were left.')
    report(name, rounds, 'rounds', { most: 6 })
    report('  in', transactions, 'transactions')
  },
  async '5,000 rows, 3 confirmations, 12-second blocks of 36 million gas'(name) {
    const [sotto, rows] = [await funded(1, 3), rowsOf(5000)]
    await client.setAutomine(false)
    await client.setIntervalMining({ interval: BLOCK_SECONDS })
    const [first, cpu] = [await client.getBlockNumber(), process.cpuUsage()]
    await sotto.pay({ rows, idempotencyKey: name })
    report(name, Number((await client.getBlockNumber()) - first), 'blocks', { most: 40 })
    report('  its proofs and the rest', process.cpuUsage(cpu).user / 1e6, 'CPU seconds')
    const paid = rows.reduce((sum, { amount }) => sum + amount, 0n)
    if ((await sotto.getBalance({ token })).available !== 10n ** 12n - paid)
      throw new Error('The wrong sum was paid.')
  },
}

try {
  // A young tree writes each slot of its frontier for the first time, which a vault in use does not.
  await funded(1100)
  for (const [name, measure] of Object.entries(cases))
    if (name.includes(process.env.ONLY ?? '')) await measure(name)
} finally {
  await devnet.stop()
}
