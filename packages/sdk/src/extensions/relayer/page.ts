import { byteReader, fromHex, toBytes, toHex } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import type { SourceEvent, SourcePage } from '../../ports/source.js'

const VERSION = 1
const PAGE_HEAD = 9
const EVENT_HEAD = 44

/** `u8 version ‖ u64 toBlock`, then each event as `u64 block ‖ txHash ‖ u32 length ‖ data`. */
export function encodePage({ events, toBlock }: SourcePage): Uint8Array<ArrayBuffer> {
  const page = new Uint8Array(events.reduce((sum, { data }) => sum + EVENT_HEAD + data.length, PAGE_HEAD))
  let offset = 0
  const write = (...parts: Uint8Array[]): void => {
    for (const part of parts) {
      page.set(part, offset)
      offset += part.length
    }
  }
  write(toBytes(VERSION, 1), toBytes(toBlock, 8))
  for (const { blockNumber, txHash, data } of events)
    write(toBytes(blockNumber, 8), fromHex(txHash), toBytes(data.length, 4), data)
  return page
}

export function decodePage(bytes: Uint8Array): SourcePage {
  const reader = byteReader(bytes, () => errors.SOURCE_INCOMPLETE("The indexer's page is cut short."))
  const version = reader.number(1)
  if (version !== VERSION)
    throw errors.UNSUPPORTED_VERSION(
      `The indexer's page has version ${version}, and this release reads ${VERSION}.`,
    )
  const toBlock = reader.bigint(8)
  const events: SourceEvent[] = []
  while (reader.remaining() > 0)
    events.push({
      blockNumber: reader.bigint(8),
      txHash: toHex(reader.bytes(32)),
      data: reader.bytes(reader.number(4)),
    })
  return { events, toBlock }
}
