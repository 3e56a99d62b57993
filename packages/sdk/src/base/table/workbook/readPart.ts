import { isSottoError } from '@sotto/protocol/internal'
import { Unzip, UnzipInflate } from 'fflate'
import { SaxesParser } from 'saxes'
import { errors } from '../errors.js'

/** Names have no namespace prefix. `close` gets the element's text, and ends the reading by returning false. */
export type XmlVisitor = {
  open?(name: string, attributes: Record<string, string>): void
  close?(name: string, text: string): unknown
}

/** The bytes that a reading may yet unpack. They are counted as they come, since a zip's stated sizes can lie. */
export type Allowance = { bytes: number }

const MAX_UNPACKED_MEGABYTES = 100
const MAX_ELEMENT_BYTES = 2 ** 20
const MAX_DEPTH = 64
const MAX_PARTS = 10_000
/** Deflate expands at most a thousandfold, so one step unpacks at most 4 MB. */
const STEP = 4_096
const PIECE = 2 ** 16
const STOP = Symbol('stop')

export const fullAllowance = (): Allowance => ({ bytes: MAX_UNPACKED_MEGABYTES * 2 ** 20 })

export const damaged = (): Error =>
  errors.TABLE_MALFORMED(
    'The workbook is damaged or cut short.',
    {},
    { hint: 'Open it in a spreadsheet, and save it again as .xlsx or CSV.' },
  )

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

function xmlReader(visitor: XmlVisitor): (bytes: Uint8Array, isLast: boolean) => void {
  const parser = new SaxesParser({ position: false, xmlns: false })
  const decoder = new TextDecoder()
  let [depth, text, sinceTag] = [0, '', 0]
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw damaged()
    ;[text, sinceTag] = ['', 0]
    visitor.open?.(localName(name), attributes)
  })
  for (const event of ['text', 'cdata'] as const) parser.on(event, (piece) => (text += piece))
  parser.on('closetag', ({ name }) => {
    depth--
    if (visitor.close?.(localName(name), text) === false) throw STOP
    text = ''
  })
  return (bytes, isLast) => {
    for (let at = 0; at < bytes.length; at += PIECE) {
      if (sinceTag > MAX_ELEMENT_BYTES) throw errors.TABLE_TOO_LARGE('A cell of the workbook is over 1 MB.')
      const piece = bytes.subarray(at, at + PIECE)
      sinceTag += piece.length
      parser.write(decoder.decode(piece, { stream: true }))
    }
    if (!isLast) return
    parser.close()
    throw STOP
  }
}

/** Streams one XML file of a zip through `visitor`, and holds none of it. False if there is no such file. */
export function readPart(zip: Uint8Array, path: string, allowance: Allowance, visitor: XmlVisitor): boolean {
  const read = xmlReader(visitor)
  let [isFound, parts] = [false, 0]
  const unzip = new Unzip((file) => {
    if (++parts > MAX_PARTS) throw errors.TABLE_TOO_LARGE('The workbook has over 10,000 parts.')
    if (file.name.toLowerCase() !== path.toLowerCase()) return
    isFound = true
    file.ondata = (error, bytes, isLast) => {
      if (error) throw error
      allowance.bytes -= bytes.length
      if (allowance.bytes < 0)
        throw errors.TABLE_TOO_LARGE(
          `The workbook unpacks to over the limit of ${MAX_UNPACKED_MEGABYTES} MB.`,
        )
      read(bytes, isLast)
    }
    file.start()
  })
  unzip.register(UnzipInflate)
  try {
    for (let at = 0; at < zip.length; at += STEP)
      unzip.push(zip.subarray(at, at + STEP), at + STEP >= zip.length)
  } catch (error) {
    if (error === STOP) return true
    throw isSottoError(error) ? error : damaged()
  }
  if (isFound) throw damaged()
  return false
}
