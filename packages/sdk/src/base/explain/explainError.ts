import { isSottoError, type SottoError } from '@sotto/protocol'
import { type Hex, isHex } from 'viem'
import { errors } from '../errors.js'
import { hideUrlSecrets } from '../text/hideUrlSecrets.js'
import { toPlainText } from '../text/toPlainText.js'
import { decodeRevert, revertError } from './decodeRevert.js'
import { nodeFaultsIn } from './nodeFaults.js'

type Link = Record<string, unknown>

const MAX_CAUSES = 10

/** An error and its causes. They are read by shape, since a program may hold two copies of viem. */
export function causesOf(error: unknown): Link[] {
  const causes: Link[] = []
  for (let link = error; link instanceof Object && causes.length < MAX_CAUSES; link = (link as Link).cause)
    causes.push(link as Link)
  return causes
}

/** A node or a library may give JSON for a message. A person is shown only the words in it. */
function withoutJson(text: string): string {
  const start = text.search(/[[{]\s*["{]/)
  if (start < 0) return text
  const words = /"(?:message|error|reason)"\s*:\s*"((?:[^"\\]|\\.){1,500})"/.exec(
    text.slice(start, start + 5_000),
  )?.[1]
  const end = Math.max(text.lastIndexOf('}'), text.lastIndexOf(']'))
  return (
    text.slice(0, start) +
    (words?.replace(/\\(["\\/])/g, '$1') ?? 'Its answer was not understood.') +
    (end > start ? text.slice(end + 1) : '')
  )
}

const toMessage = (text: string): string => toPlainText(hideUrlSecrets(withoutJson(text)), 500)

/** How nodes say that the EVM stopped. Old tokens refuse a call by a bad jump. */
const HALTED =
  /revert|EVM error|VM execution error|invalid ?(fe)?opcode|invalid ?jump|bad jump|out ?of ?gas|gas (required exceeds|uint64 overflow)|stack (underflow|limit)|write protection|return data out of bounds/i

/** Some releases of Nethermind put words around the bytes. */
const REVERT_DATA = /^(?:Reverted |err: )?(0x[\da-fA-F]*)(?: |$)/

/** The bytes that a call reverted with, wherever the node or the wallet has put them. */
export function revertDataOf(causes: Link[]): Hex | undefined {
  return causes
    .flatMap(({ raw, data }) => [raw, data, (data as Link | undefined)?.data])
    .map((value) => typeof value === 'string' && REVERT_DATA.exec(value)?.[1])
    .find((bytes) => isHex(bytes))
}

function explainRevert(causes: Link[]): SottoError | undefined {
  for (const { data } of causes) {
    const decoded = data as { errorName?: string; args?: unknown[] } | undefined
    if (decoded?.errorName) return revertError(decoded.errorName, decoded.args)
  }
  const bytes = revertDataOf(causes)
  if (bytes) return decodeRevert(bytes)
  // viem reports a node's own internal error as a revert too, so the node's words decide.
  const halted = causes.some(({ code, details }) => code === 3 || HALTED.test(String(details)))
  return halted ? decodeRevert('0x') : undefined
}

/** Takes anything that was thrown, and returns an error with a stable code and a hint. */
export function explainError(error: unknown): SottoError {
  const causes = causesOf(error)
  const known = causes.find((cause) => isSottoError(cause))
  if (isSottoError(known)) return known
  const named = (pattern: RegExp): boolean => causes.some(({ name }) => pattern.test(String(name)))
  if (causes.some(({ code }) => code === 4001)) return errors.USER_REJECTED()
  if (named(/^InsufficientFunds/)) return errors.INSUFFICIENT_GAS()
  if (named(/^ChainMismatch/)) return errors.WRONG_CHAIN('The wallet is connected to another chain.')
  const revert = explainRevert(causes)
  if (revert) return revert

  const fromViem = causes.findLast(({ shortMessage }) => typeof shortMessage === 'string')
  if (!fromViem) {
    if (named(/^(Abort|Timeout)Error$/)) return errors.ABORTED()
    const message = error instanceof Error ? error.message : String(error)
    return errors.UNEXPECTED(toMessage(message), nodeFaultsIn(message), { cause: error })
  }
  // viem's own error is not kept as the cause, because it quotes the whole URL.
  const make = named(/Request|Response|Rpc|Timeout|Socket|^BlockNotFound/)
    ? errors.RPC_FAILED
    : errors.UNEXPECTED
  const host = typeof fromViem.url === 'string' ? `(${hideUrlSecrets(fromViem.url)})` : ''
  const text = [fromViem.shortMessage, fromViem.details, host].filter(Boolean).join(' ')
  return make(toMessage(text), nodeFaultsIn(`${fromViem.shortMessage} ${fromViem.details ?? ''}`))
}

export type Result<T> = { ok: true; value: T } | { ok: false; error: SottoError }

/** Awaits `work`, and returns its value or its explained error instead of throwing. */
export const tryCatch = <T>(work: Promise<T>): Promise<Result<T>> =>
  work.then(
    (value) => ({ ok: true, value }),
    (error: unknown) => ({ ok: false, error: explainError(error) }),
  )

/** Awaits `work`, and throws only explained errors. */
export const explained = <T>(work: Promise<T>): Promise<T> =>
  work.catch((error: unknown) => {
    throw explainError(error)
  })
