import { fromHex } from '@sotto/protocol/internal'
import { type Address, type Client, type Hex, toEventSelector } from 'viem'
import type { Source, SourcePage, SourceRange } from '../../ports/source.js'
import { logPages } from './logPages.js'

/** Each event's topic, and which of its arguments is the `bytes` that it publishes. */
type BytesEvent = { signature: string; argument: number }

const PUBLISHED: BytesEvent = { signature: 'Published(bytes)', argument: 0 }
const LIST_UPDATED: BytesEvent = { signature: 'ListUpdated(uint256,bytes,bool)', argument: 1 }

/** Cuts one `bytes` argument out of ABI-encoded data. A general decoder would cost more than the scan. */
function bytesArgument(data: Hex, argument: number): Uint8Array {
  const numberAt = (offset: number): number =>
    Number.parseInt(data.slice(2 + 2 * offset, 66 + 2 * offset), 16)
  const start = numberAt(32 * argument) + 32
  return fromHex(`0x${data.slice(2 + 2 * start, 2 + 2 * (start + numberAt(start - 32)))}`)
}

/** The `leaves` in the data of a `ListUpdated` log. */
export const leavesOfLog = (data: Hex): Uint8Array => bytesArgument(data, LIST_UPDATED.argument)

/** Reads events with `eth_getLogs`. It asks for all of a contract's events, so the node learns nothing of the wallet. */
export function rpcSource({ client }: { client: Client }): Source {
  async function* pages(event: BytesEvent, address: Address, range: SourceRange): AsyncGenerator<SourcePage> {
    const topics = [toEventSelector(event.signature)]
    for await (const { logs, toBlock } of logPages(client, { ...range, address, topics })) {
      const events = logs.map((log) => ({
        blockNumber: BigInt(log.blockNumber!),
        txHash: log.transactionHash!,
        data: bytesArgument(log.data, event.argument),
      }))
      yield { events, toBlock }
    }
  }
  return {
    name: 'rpc',
    records: ({ vault, ...range }) => pages(PUBLISHED, vault, range),
    listUpdates: ({ engine, ...range }) => pages(LIST_UPDATED, engine, range),
  }
}
