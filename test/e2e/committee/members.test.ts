// Each member is a process with its own home, and every transfer has a real proof.
import { readdirSync } from 'node:fs'
import { keysFromSeed } from '@sotto/protocol'
import { createSottoClient } from '@sotto/sdk'
import { advanceCeremony, parsePlan } from '@sotto/sdk/committee'
import { allow, describePolicy, formatOwnerKey, ownerKeyOfHolder } from '@sotto/sdk/compliance'
import { folderStore, sealRecord } from '@sotto/sdk/documents'
import { afterAll, expect } from 'vitest'
import { signMessage } from '../../../packages/sdk/src/extensions/committee/ceremony/message.js'
import { refusal, seats } from '../../../packages/sdk/src/extensions/committee/committee.fixture.js'
import { startHomes } from '../../support/homes.fixture.js'
import { story } from '../../support/story.fixture.js'

const { devnet, env, sotto, path, read, write, stop } = await startHomes()
afterAll(stop)

const { client, vault } = devnet
const { token } = devnet.bond
const [payer, payee] = [1, 2].map((n) =>
  createSottoClient({ client, vault, keys: keysFromSeed(new Uint8Array(64).fill(n)) }),
)
const [payerKey, payeeKey] = [payer, payee].map((holder) =>
  formatOwnerKey(ownerKeyOfHolder(holder.getAddress())),
)
const step = story()
let firstKey

const each = (names, line) =>
  Promise.all(names.split(' ').map((name) => sotto(name, `committee ${line.replace('NAME', name)}`)))
const files = (names, suffix) => names.replaceAll(/\w+/g, `$&${suffix}`)
const submit = (names) => sotto('clerk', `committee submit proposal.json ${files(names, '.approval.json')}`)
const audit = (names) => sotto('clerk', `audit --token BOND --shares ${files(names, '.shares.json')}`)
const auditorKeys = async () =>
  (await describePolicy(payer, { token })).auditors.map(({ publicKey }) => publicKey)

async function decide(proposal, signers) {
  await sotto('clerk', `committee propose ${proposal}`)
  await each(signers, 'sign proposal.json')
  return submit(signers)
}

step('a rogue key is refused by name', async () => {
  await each('a b c d e f', 'init NAME')
  write('rogue.json', { ...read('e.json'), blsKey: read('f.json').blsKey })
  await expect(sotto('clerk', 'committee plan a.json b.json rogue.json --out rogue')).rejects.toEqual(
    refusal('ROGUE_KEY', 'rogue.json: e has not proved possession of its BLS key.'),
  )
})

step('a wrong share is refused by name, by a member who did not receive it too', async () => {
  const [cheat] = seats
  write('m1.json', cheat.member)
  await sotto('clerk', 'committee plan a.json b.json m1.json --out spoilt')
  const waiting = await sotto('a', 'committee join spoilt')
  expect(waiting).toEqual({ status: 'waiting', round: 'commit', waitingFor: ['b', 'm1'] })
  await sotto('b', 'committee join spoilt')

  const messages = ['a', 'b'].map((name) => read(`spoilt/messages/${name}.commit.json`))
  const [commit, deal] = advanceCeremony({ plan: parsePlan(read('spoilt/plan.json')), keys: cheat, messages })
    .session.sent
  const shares = deal.body.shares.with(0, deal.body.shares[1])
  write('spoilt/messages/m1.commit.json', commit)
  write('spoilt/messages/m1.deal.json', signMessage(cheat, deal.plan, 'deal', { ...deal.body, shares }))
  const outcomes = await Promise.allSettled(
    ['a', 'b'].map((name) => sotto(name, 'committee join spoilt --wait')),
  )
  for (const { reason } of outcomes)
    expect(reason).toEqual(refusal('BAD_SHARE', 'm1 dealt a bad share to a.'))
})

step('five members make a 3-of-5 key, and take over a token', async () => {
  await sotto('clerk', 'committee plan a.json b.json c.json d.json e.json --threshold 3 --out first')
  const outcomes = await each('a b c d e', 'join first --wait')
  for (const outcome of outcomes)
    expect(outcome).toMatchObject({ status: 'done', key: outcomes[0].key, hasShare: true })
  firstKey = { x: BigInt(outcomes[0].key.x), y: BigInt(outcomes[0].key.y) }

  await allow(payer, { token, address: [payer.getAddress(), payee.getAddress()] })
  env.SOTTO_COMMITTEE = (await sotto('clerk', 'committee deploy first/group.json')).committee
  await sotto('issuer', 'committee hand-over --token BOND')
  await decide('adopt --token BOND', 'a b c')
  expect((await auditorKeys()).at(-1)).toEqual(firstKey)
  await expect(sotto('issuer', `policy freeze ${payee.getAddress()} --token BOND`)).rejects.toEqual(
    refusal('NOT_ISSUER'),
  )
})

step('three members open the transfer that they chose, and two cannot', async () => {
  await payer.deposit({ token, amount: 10_000n })
  const { txHash } = await payer.transfer({ token, amount: 2_500n, to: payee.getAddress() })
  const other = await payee.transfer({ token, amount: 700n, to: payer.getAddress() })
  await each('a c e', `decrypt --token BOND --tx ${txHash}`)

  const report = await audit('a c e')
  expect(report.transfers).toMatchObject([{ from: payerKey, to: payeeKey, amount: '2500', txHash }])
  expect(report.unread).toMatchObject([{ txHash: other.txHash }])
  await expect(audit('a c')).rejects.toEqual(
    refusal('BELOW_THRESHOLD', 'It takes 3 members to open a record, and only a, c did.'),
  )
})

step('a member is replaced and the key stays, which two cannot bring about', async () => {
  const plan = 'committee plan a.json b.json c.json d.json f.json --reshare first/group.json --out second'
  await expect(sotto('clerk', `${plan} --dealers a,b`)).rejects.toEqual(refusal('BELOW_THRESHOLD'))
  await sotto('clerk', plan)
  const outcomes = await each('a b c d e f', 'join second --wait')
  expect(outcomes.map(({ hasShare }) => hasShare)).toEqual([true, true, true, true, false, true])
  expect(readdirSync(path('homes/e/committee/shares'))).toEqual([])
  expect(readdirSync(path('homes/a/committee/shares'))).toEqual([`${outcomes[0].fingerprint}.json`])
  await decide('reshare second/group.json', 'b c d')

  await each('b d f', 'decrypt --token BOND --all')
  const report = await audit('b d f')
  expect(report.reconciled).toBe(true)
  expect(report.transfers.map(({ amount }) => amount)).toEqual(['2500', '700'])
  expect(report.balances.find(({ ownerKey }) => ownerKey === payeeKey).amount).toBe('1800')
  await expect(audit('b d e')).rejects.toEqual(
    refusal('BELOW_THRESHOLD', expect.stringContaining('different ceremonies')),
  )
})

step('three members open a document that was sealed for the auditor', async () => {
  env.SOTTO_STORE = path('store')
  const { hash } = await sealRecord({
    store: folderStore(env.SOTTO_STORE),
    record: { due: '25.00' },
    readers: [{ auditorKey: firstKey }],
  })
  await each('a b f', `decrypt --document ${hash}`)
  const opened = await sotto('clerk', `document open ${hash} --shares ${files('a b f', '.shares.json')}`)
  expect(opened.record).toEqual({ due: '25.00' })
})

step('three members freeze an address; two cannot, nor the one who left, nor a replay', async () => {
  await sotto('clerk', `committee propose freeze ${payee.getAddress()} --token BOND`)
  await each('a d f', 'sign proposal.json')
  await expect(each('e', 'sign proposal.json')).rejects.toEqual(refusal('NOT_A_MEMBER'))
  await expect(submit('a d')).rejects.toEqual(
    refusal('BELOW_THRESHOLD', 'It takes 3 signatures, and only a, d signed.'),
  )
  await submit('a d f')
  await expect(payee.transfer({ token, amount: 100n, to: payer.getAddress() })).rejects.toThrow('is frozen')
  await expect(submit('a d f')).rejects.toEqual(
    refusal('SIGNATURE_REPLAYED', 'The signature is a replay: nonce 0 has been used.'),
  )
})

step('a new key waits 24 hours, then starts an epoch in the policy', async () => {
  await sotto('clerk', 'committee plan a.json b.json --threshold 2 --out third')
  const [{ key }] = await each('a b', 'join third --wait')
  await decide('replace-key third/group.json', 'a b c')
  await expect(sotto('clerk', 'committee activate --dry-run')).rejects.toEqual(
    refusal('COMMITTEE_CALL_REFUSED'),
  )

  await client.increaseTime({ seconds: 86_400 })
  await client.mine({ blocks: 1 })
  expect(await sotto('clerk', 'committee activate')).toMatchObject({ lagging: [] })
  expect(await sotto('clerk', 'committee status')).toMatchObject({ epoch: 2, threshold: 2, key })
  expect((await auditorKeys()).slice(-2)).toEqual([firstKey, { x: BigInt(key.x), y: BigInt(key.y) }])
})
