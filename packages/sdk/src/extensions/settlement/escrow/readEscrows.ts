import type { Asset, Hex, TaskOptions } from '@sotto/protocol'
import { decodeEventLog, encodeEventTopics } from 'viem'
import { escrowAbi as abi } from '../../../abis/index.js'
import type { SottoContext } from '../../../ports/context.js'
import { askNodes, readView } from '../../../vault/askNodes.js'
import { checkDeployment } from '../../../vault/checkDeployment.js'
import { readAsset } from '../../../vault/readAsset.js'
import { readBlock } from '../../../vault/readHead.js'
import { logPages } from '../../../vault/source/logPages.js'
import { contractOf } from '../../adapter/throughAdapter.js'
import { errors } from '../errors.js'
import { type EscrowTerms, escrowIdOf, isOwnParty, partyOf, SIDES, type Side } from './terms.js'

const CLOSED = 2

export type Escrow = {
  id: Hex
  /** `expired` is still funded, and waits for someone to send the refund. */
  state: 'funded' | 'expired' | 'released' | 'refunded' | 'split'
  asset: Asset
  amount: bigint
  /** This wallet's, if it is a party. */
  side?: Side
  ready: Record<Side, boolean>
  sellerShare: bigint
  /** What the vault would not take at closing, and `collectEscrow` can still fetch. */
  owed: Record<Side, bigint>
  /** The funding's. */
  txHash: Hex
  terms: EscrowTerms
}

type Funding = Pick<Escrow, 'id' | 'terms' | 'txHash' | 'side'>

/** Reads every escrow's funding, and keeps those that `wanted` picks. */
async function findFundings(
  context: SottoContext,
  { signal }: TaskOptions,
  wanted: (funding: Funding) => boolean,
): Promise<Funding[]> {
  const { deployedAt } = await checkDeployment(context)
  const topics = encodeEventTopics({ abi, eventName: 'Funded' })
  const range = {
    address: contractOf(context, 'Escrow'),
    topics,
    fromBlock: deployedAt,
    toBlock: (await readBlock(context, 'latest')).block,
    signal,
  }
  const sideIn = (terms: EscrowTerms): Side | undefined =>
    SIDES.find((side) => isOwnParty(context, partyOf(terms, side)))
  return askNodes(context, async (node) => {
    const found: Funding[] = []
    for await (const { logs } of logPages(node, range))
      for (const log of logs) {
        const { terms } = decodeEventLog({ abi, eventName: 'Funded', ...log }).args
        const funding = { id: escrowIdOf(terms), terms, txHash: log.transactionHash!, side: sideIn(terms) }
        if (wanted(funding)) found.push(funding)
      }
    return found
  })
}

async function withStatus(context: SottoContext, funding: Funding): Promise<Escrow> {
  const { amount, expiry, asset } = funding.terms.offer
  const address = contractOf(context, 'Escrow')
  const { stage, ready, sellerShare, owed } = await readView(context, {
    abi,
    address,
    functionName: 'statusOf',
    args: [funding.id],
  })
  if (stage === 0) throw errors.ESCROW_UNKNOWN()
  const closedAs = sellerShare === amount ? 'released' : sellerShare === 0n ? 'refunded' : 'split'
  const openAs = (await readBlock(context, 'latest')).timestamp > expiry ? 'expired' : 'funded'
  return {
    ...funding,
    state: stage === CLOSED ? closedAs : openAs,
    asset: await readAsset(context, asset),
    amount,
    ready: { buyer: ready[0], seller: ready[1] },
    sellerShare,
    owed: { buyer: owed[0], seller: owed[1] },
  }
}

/** The escrows in which this wallet is the buyer or the seller, newest first. A restored wallet finds them all. */
export async function getEscrows(context: SottoContext, options: TaskOptions = {}): Promise<Escrow[]> {
  const fundings = await findFundings(context, options, ({ side }) => side !== undefined)
  return Promise.all(fundings.toReversed().map((funding) => withStatus(context, funding)))
}

/** Any escrow's status. It needs no wallet. */
export async function getEscrow(
  context: SottoContext,
  { id, ...options }: TaskOptions & { id: Hex },
): Promise<Escrow> {
  const [funding] = await findFundings(context, options, (candidate) => candidate.id === id.toLowerCase())
  if (!funding) throw errors.ESCROW_UNKNOWN()
  return withStatus(context, funding)
}
