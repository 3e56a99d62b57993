import { randomInt } from 'node:crypto'
import { addressAt } from '@sotto/protocol'
import { NATIVE, parseAmount, parsePublicAddress } from '@sotto/sdk'
import {
  allowReader,
  deliverKeys,
  getAccess,
  getKeyRequests,
  refundRequest,
  requestKey,
  setKeyPrice,
} from '@sotto/sdk/documents'
import type { Command } from 'commander'
import type { Address, Hash } from 'viem'
import { openAccount } from '../../chain/openAccount.js'
import { openChain } from '../../chain/openChain.js'
import { resolveToken, showAmount } from '../../chain/tokens.js'
import { errors } from '../../errors.js'
import { openWallet } from '../../home/wallets.js'
import { action, dryRunOption } from '../../program/action.js'
import { count } from '../../program/output.js'
import type { Session } from '../../program/session.js'
import { confirmThen, showDate } from '../committee/options.js'
import {
  atOption,
  findDocument,
  findVersion,
  openStore,
  publisherOption,
  type RegistryOptions,
  type StoreOptions,
  storeOption,
} from './options.js'

const done = ({ txHash }: { txHash: Hash }): string => `Done in ${txHash}`

export function defineAccess(parent: Command): void {
  const add = (usage: string, description: string): Command =>
    parent.command(usage).description(description).addOption(dryRunOption())

  add('allow <name>', "As publisher, let an account ask for a document's keys")
    .argument('<account>', 'a 0x address', (text) => parsePublicAddress(text))
    .option('--remove', 'take it off the allowlist')
    .action(action(allow))

  add('price <name> <amount> <token>', 'As publisher, let anyone burn tokens for a key; 0 ends that').action(
    action(setPrice),
  )

  add('request <name>', 'Ask for a key, by the allowlist or by burning its price')
    .addOption(publisherOption().makeOptionMandatory())
    .addOption(atOption())
    .action(action(request))

  add('deliver <name>', 'As publisher, answer the open requests on chain')
    .addOption(storeOption())
    .action(action(deliver))

  add('refund <name>', 'Take back the tokens of requests that were not answered in 7 days')
    .addOption(publisherOption().makeOptionMandatory())
    .action(action(refund))
}

function allow(
  session: Session,
  name: string,
  account: Address,
  { remove }: { remove?: boolean },
): Promise<void> {
  const chain = openChain(session)
  return confirmThen(
    session,
    remove
      ? `Deliver no more keys of ${name} to ${account}. It keeps those that it has.`
      : `Let ${account} ask for the keys of ${name}.`,
    (client) =>
      allowReader(client, {
        ...findDocument(chain, name),
        account,
        allowed: !remove,
      }),
    done,
  )
}

async function setPrice(
  session: Session,
  name: string,
  amountText: string,
  tokenText: string,
): Promise<void> {
  const chain = openChain(session)
  const token = await resolveToken(chain, tokenText, { anyId: true })
  if (token.standard !== 'erc20' || token.token === NATIVE)
    throw errors.USAGE(`${token.symbol} is not an ERC-20 token.`)
  const amount = parseAmount(amountText, token.decimals, { allowZero: true })
  const price = amount === 0n ? null : { token: token.token, amount }
  return confirmThen(
    session,
    price
      ? `Let anyone burn ${showAmount(amount, token)} for a key of ${name}.`
      : `Give keys of ${name} by the allowlist alone.`,
    (client) => setKeyPrice(client, { ...findDocument(chain, name), price }),
    done,
  )
}

async function request(session: Session, name: string, options: RegistryOptions): Promise<void> {
  const chain = openChain(session)
  const client = openAccount(chain)
  const document = findDocument(chain, name, options)
  const { version } = await findVersion(chain, document, options)
  const access = await getAccess(client, { ...document, account: client.account.address })
  const price = access.isAllowed ? null : access.price
  const cost = price
    ? `, burning ${showAmount(price.amount, await resolveToken(chain, price.token))} (${price.token}) when it is delivered`
    : ''
  // The request ties an address to a public account, so it gets one that is used for nothing else.
  const reader = addressAt((await openWallet(session)).keys, randomInt(1, 2 ** 32))
  return confirmThen(
    session,
    `Ask for the key of ${name}, version ${version}${cost}.`,
    async (signing) => ({ version, ...(await requestKey(signing, { ...document, version, reader, price })) }),
    () =>
      `Asked. Once the publisher has delivered: sotto document open --name ${name} --at ${version} --publisher ${document.publisher}`,
  )
}

async function deliver(session: Session, name: string, options: StoreOptions): Promise<void> {
  const chain = openChain(session)
  const document = findDocument(chain, name)
  const store = openStore(options)
  const open = (await getKeyRequests(chain.client, document)).filter(({ status }) => status === 'open')
  if (open.length === 0) return session.print({ deliveries: [] }, 'There are no open requests.')
  const { keys } = await openWallet(session)
  return confirmThen(
    session,
    `Answer ${count(open.length, 'request')} for ${name}.`,
    async (client) => ({
      deliveries: await deliverKeys(client, { ...document, ...session.task, store, keys }),
    }),
    ({ deliveries }) =>
      deliveries
        .map(
          (each) =>
            `${each.account}, version ${each.version}: ${'txHash' in each ? 'delivered' : `skipped. ${each.skipped}`}`,
        )
        .join('\n'),
    // Whoever saw a key before its delivery was mined could keep it and take a refund.
    { isSecret: true },
  )
}

async function refund(session: Session, name: string, options: RegistryOptions): Promise<void> {
  const chain = openChain(session)
  const client = openAccount(chain)
  const document = findDocument(chain, name, options)
  const paid = (await getKeyRequests(client, document)).filter(
    ({ status, account, price }) => status === 'open' && price && account === client.account.address,
  )
  const now = Math.max(Number((await chain.client.getBlock()).timestamp), Date.now() / 1000)
  const due = paid.filter(({ deadline }) => deadline < now)
  if (due.length === 0) {
    const cause = paid[0]
      ? `The publisher has until ${showDate(paid[0].deadline)} to deliver.`
      : 'This account has no open request that it paid for.'
    return session.print({ txHashes: [] }, cause)
  }
  return confirmThen(
    session,
    `Take back the tokens of ${count(due.length, 'request')}.`,
    async (signing) => {
      const txHashes: Hash[] = []
      for (const { index } of due)
        txHashes.push((await refundRequest(signing, { ...document, index })).txHash)
      return { txHashes }
    },
    ({ txHashes }) => `Refunded in ${txHashes.join(', ')}`,
  )
}
