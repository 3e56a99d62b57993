import { base64urlnopad } from '@scure/base'
import { errors } from '../../base/errors.js'

const MAX_LINK_LENGTH = 2_000_000

type LinkKind = 'claim' | 'request' | 'swap' | 'escrow'

/** Browsers never send a fragment to the server, so whoever hosts `baseUrl` does not see the link. */
export const toLink = (kind: LinkKind, json: string, baseUrl = 'sotto:'): string =>
  `${baseUrl.split('#')[0]}#${kind}=${base64urlnopad.encode(new TextEncoder().encode(json))}`

/** A link's JSON. Mail wraps long links, so spaces are dropped. No error quotes the link, which may be a key. */
export function fromLink(kind: LinkKind, link: string): string {
  if (link.length > MAX_LINK_LENGTH)
    throw errors.MALFORMED_DATA(`A link has at most ${MAX_LINK_LENGTH} characters.`)
  const encoded = link.replace(/[\s\p{Cf}]/gu, '').match(new RegExp(`#${kind}=([\\w-]*)`))?.[1]
  if (encoded === undefined) throw errors.MALFORMED_DATA(`This is not a ${kind} link: it has no "#${kind}=".`)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(base64urlnopad.decode(encoded))
  } catch {
    throw errors.MALFORMED_DATA(`This ${kind} link is cut short or damaged.`)
  }
}
