import { type Address, type Client, type Hex, numberToHex, type RpcLog } from 'viem'
import { errors } from '../../base/errors.js'
import { explainError } from '../../base/explain/explainError.js'
import { sleep } from '../../base/sleep.js'
import type { SourceRange } from '../../ports/source.js'
import { classifyLogFailure } from './logFailure.js'

const FIRST_SPAN = 10_000n
const MAX_SPAN = 2_000_000n
/** A page this full stops the range from growing, which bounds memory on a node with no limit. */
const FULL_PAGE = 2000
/** After a refusal, this many pages pass before a wider range is tried. */
const PAGES_BEFORE_GROWTH = 8
const MAX_RETRIES = 6
const MAX_WAIT = 60_000

export type LogPagesParameters = SourceRange & { address: Address; topics?: (Hex | Hex[] | null)[] }

export type LogPage = { logs: RpcLog[]; toBlock: bigint }

/** Some nodes count `logIndex` within the transaction, not the block. */
const inChainOrder = (a: RpcLog, b: RpcLog): number =>
  Number(a.blockNumber) - Number(b.blockNumber) ||
  Number(a.transactionIndex) - Number(b.transactionIndex) ||
  Number(a.logIndex) - Number(b.logIndex)

/** Each log of the range once, in the chain's order, however a balancer has joined its nodes' answers. */
function tidied(logs: readonly RpcLog[], from: bigint, to: bigint): RpcLog[] {
  const wanted = logs.filter(
    ({ removed, blockNumber }) => !removed && Number(blockNumber) >= from && Number(blockNumber) <= to,
  )
  const isRepeat = (log: RpcLog, before?: RpcLog): boolean =>
    !!before && inChainOrder(log, before) === 0 && log.data === before.data
  return wanted.sort(inChainOrder).filter((log, i) => !isRepeat(log, wanted[i - 1]))
}

/** `eth_getLogs` over any range, through any provider's limits. Silence proves nothing: callers check the result. */
export async function* logPages(client: Client, parameters: LogPagesParameters): AsyncGenerator<LogPage> {
  const { address, topics, signal } = parameters
  let span = FIRST_SPAN
  let held = 0
  let retries = 0
  for (let from = parameters.fromBlock; from <= parameters.toBlock; ) {
    signal?.throwIfAborted()
    const to = from + span > parameters.toBlock ? parameters.toBlock : from + span - 1n
    const filter = { address, topics, fromBlock: numberToHex(from), toBlock: numberToHex(to) }
    let logs: RpcLog[]
    try {
      logs = await client.request({ method: 'eth_getLogs', params: [filter] }, { retryCount: 0 })
    } catch (error) {
      const failure = classifyLogFailure(error)
      if (failure.kind === 'pruned') throw errors.HISTORY_PRUNED(`The RPC node has pruned block ${from}.`)
      const tried = to - from + 1n
      if (failure.kind === 'range' && tried > 1n) {
        const { suggested = 0n } = failure
        span = suggested > 0n && suggested < tried ? suggested : tried / 2n
        held = PAGES_BEFORE_GROWTH
        continue
      }
      if (++retries > MAX_RETRIES) throw explainError(error)
      const asked = failure.kind === 'rate' ? failure.retryAfter : undefined
      await sleep(Math.min(asked ?? (failure.kind === 'rate' ? 250 : 25) * 2 ** retries, MAX_WAIT), signal)
      continue
    }
    yield { logs: tidied(logs, from, to), toBlock: to }
    from = to + 1n
    retries = 0
    if (logs.length > 2 * FULL_PAGE && span > 1n) span /= 2n
    else if (--held < 0 && logs.length < FULL_PAGE && span < MAX_SPAN) span *= 2n
  }
}
