// A payment carries its travel-rule data, in IVMS101 form, sealed for the payee and later for the auditor.
import { randomBytes } from 'node:crypto'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { keysFromSeed } from '@sotto/protocol'
import { createSottoClient, tryCatch } from '@sotto/sdk'
import { createAuditorKeys } from '@sotto/sdk/compliance'
import {
  canonicalJson,
  folderStore,
  openDocument,
  openPaymentDocument,
  readRecord,
  sealRecord,
  shareDocument,
} from '@sotto/sdk/documents'
import { startDevnet } from '@sotto/sdk/testing'

const company = (legalPersonName: string, country: string): object => ({
  legalPerson: {
    name: { nameIdentifier: [{ legalPersonName, legalPersonNameIdentifierType: 'LEGL' }] },
    geographicAddress: [{ addressType: 'BIZZ', addressLine: ['Street 1'], townName: 'Town', country }],
    countryOfRegistration: country,
  },
})

const devnet = await startDevnet()
const { client, vault } = devnet
const token = devnet.tokens.USD
const folder = await mkdtemp(join(tmpdir(), 'sotto-documents-'))

try {
  const [payerKeys, payeeKeys] = [keysFromSeed(randomBytes(64)), keysFromSeed(randomBytes(64))]
  const payer = createSottoClient({ client, vault, keys: payerKeys })
  const payee = createSottoClient({ client, vault, keys: payeeKeys })
  const [from, to] = [payer.getAddress(), payee.getAddress()]
  await payer.deposit({ token, amount: 5_000_000_000n })

  const record = {
    originator: { originatorPersons: [company('Payer', 'DE')], accountNumber: [from] },
    beneficiary: { beneficiaryPersons: [company('Payee', 'SG')], accountNumber: [to] },
    originatingVASP: { originatingVASP: company("Payer's provider", 'DE') },
    beneficiaryVASP: { beneficiaryVASP: company("Payee's provider", 'SG') },
  }
  const store = folderStore(folder)
  const { hash } = await sealRecord({ store, record, readers: [from, to] })
  await payer.transfer({ token, amount: 1_200_000_000n, to, document: hash })
  console.log(`The payer paid 1,200 USD, committing to ${hash}.`)

  const [payment] = await payee.getHistory({ limit: 1 })
  const opened = await openPaymentDocument({ payment: payment!, store, keys: payeeKeys })
  console.log(`The payee found the payment's record:\n${canonicalJson(await readRecord(opened))}`)

  const other = await sealRecord({ store, record: { ...record, originator: {} }, readers: [to] })
  const swap = await tryCatch(
    openPaymentDocument({ payment: payment!, store, keys: payeeKeys, hash: other.hash }),
  )
  if (swap.ok) throw new Error('Another record passed for the payment')
  console.log(`Another record cannot pass for it: ${swap.error.code}.`)

  const auditor = createAuditorKeys()
  const wrappedKey = await shareDocument({
    store,
    hash,
    keys: payeeKeys,
    reader: { auditorKey: auditor.publicKey },
  })
  const keys = { auditorSecret: auditor.secretKey }
  const audited = await readRecord(await openDocument({ store, hash, keys, wrappedKeys: [wrappedKey] }))
  console.log(`The auditor, added later, read: ${Object.keys(audited as object).join(', ')}.`)
} finally {
  await devnet.stop()
  await rm(folder, { recursive: true })
}
