import { addressAt } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import {
  allow,
  audit,
  createAuditorKeys,
  freeze,
  issue,
  redeem,
  rotateAuditor,
  thaw,
} from '@sotto/sdk/compliance'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { keyOf, openMarket } from './market.fixture.js'

const OPERATIONS = 100

const { devnet, issuer, holder } = await openMarket()
const { token } = devnet.bond
const holders = [holder(), holder(), holder(), holder()]
const addresses = [...holders.map(({ address }) => address), addressAt(holders[0]!.keys, 1)]

const weighted = {
  transfer: 12,
  issue: 7,
  withdraw: 3,
  redeem: 1,
  open: 2,
  split: 1,
  merge: 1,
  rotate: 1,
  freeze: 1,
}
const draw = fc.record({
  kind: fc.constantFrom(
    ...Object.entries(weighted).flatMap(([kind, weight]) => Array<string>(weight).fill(kind)),
  ),
  actor: fc.nat(holders.length - 1),
  other: fc.nat(addresses.length - 1),
  percent: fc.integer({ min: 1, max: 60 }),
})

test(`after ${OPERATIONS} mixed operations, the auditor's ledger equals the wallets' balances`, async () => {
  const auditorSecrets = [devnet.bond.auditorSecret]
  await allow(issuer, { token, address: addresses })
  await devnet.client.writeContract({
    address: devnet.vault,
    abi: vaultAbi,
    functionName: 'setFees',
    args: [10, 25],
  })
  const paid: object[] = []
  const withdrawn: object[] = []
  const kinds = new Set<string>()

  let operations = 0
  for (const { kind, actor, other, percent } of fc.sample(fc.noBias(draw), {
    seed: 3,
    numRuns: 10 * OPERATIONS,
  })) {
    if (operations === OPERATIONS) break
    const payer = holders[actor]!
    const own = (await payer.getNotes()).notes.filter((note) => note.asset.token === token)
    const largest = BigInt(Math.max(0, ...own.map(({ value }) => Number(value))))
    const amount = (largest * BigInt(percent)) / 100n
    const others = addresses.filter((address) =>
      actor === 0 ? ![0, 4].includes(addresses.indexOf(address)) : address !== payer.address,
    )
    const to = others[other % others.length]!

    if (kind === 'rotate') {
      const next = createAuditorKeys(BigInt(100 + operations))
      auditorSecrets.push(next.secretKey)
      await rotateAuditor(issuer, { token, auditorKey: next.publicKey })
    } else if (kind === 'freeze') {
      await freeze(issuer, { token, address: to })
      await thaw(issuer, { token, address: to })
    } else if (kind === 'issue')
      await issue(issuer, { token, to: addresses[other]!, amount: BigInt(percent) * 10_000n })
    else if (kind === 'open')
      await issuer.deposit({ token: devnet.tokens.USD, to, amount: BigInt(percent) * 1000n })
    else if (amount < 3n) continue
    else if (kind === 'merge') {
      if (own.length < 5) continue
      await payer.mergeNotes({ token })
    } else if (kind === 'withdraw' || kind === 'redeem') {
      const account = devnet.accounts[kind === 'redeem' ? 0 : 5]!.address
      const { txHash } = await (kind === 'redeem'
        ? redeem(payer, { token, amount })
        : payer.withdraw({ token, amount, to: account }))
      withdrawn.push({ txHash, to: account, amount })
    } else {
      const payments =
        kind === 'split' ? others.slice(0, 3).map((to) => ({ to, amount: amount / 3n })) : [{ to, amount }]
      const { txHash } = await payer.spend({ token, payments })
      paid.push(...payments.map(({ to, amount }) => ({ txHash, to: keyOf(to), amount })))
    }
    kinds.add(kind)
    // Changes to the policy come on top of the count.
    if (kind !== 'rotate' && kind !== 'freeze') operations++
  }
  expect([operations, [...kinds].sort()]).toEqual([OPERATIONS, Object.keys(weighted).sort()])

  const wallets: Record<string, bigint> = {}
  for (const wallet of holders)
    for (const { address, asset, value } of (await wallet.getNotes()).notes)
      if (asset.token === token && value > 0n)
        wallets[keyOf(address)] = value + (wallets[keyOf(address)] ?? 0n)

  const report = await audit(issuer, { token, auditorSecrets })
  const ofKind = (kind: string) => report.entries.filter((entry) => entry.kind === kind)
  expect(Object.fromEntries(report.balances.map(({ ownerKey, amount }) => [ownerKey, amount]))).toEqual(
    wallets,
  )
  expect(report.reconciled).toBe(true)
  expect(ofKind('transfer')).toMatchObject(paid)
  expect(ofKind('withdrawal')).toMatchObject(withdrawn)
  expect(ofKind('fee').length).toBeGreaterThan(0)

  const replayed: Record<string, bigint> = {}
  for (const { kind, from, to, amount } of report.entries) {
    if (kind !== 'deposit') replayed[from] = (replayed[from] ?? 0n) - amount
    if (kind === 'deposit' || kind === 'transfer') replayed[to] = (replayed[to] ?? 0n) + amount
  }
  expect(replayed).toEqual(wallets)
})
