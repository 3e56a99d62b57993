import { errors } from '../../errors.js'
import { isLoopback } from './siteConfig.js'

/** A URL allows more in a host than a content security policy does, and a `;` there would start a directive. */
const PLAIN_HOST = /^[a-z\d.-]+$/

/** The folder on another host that has the proving keys. No error repeats it, as it may hold a secret. */
export function parseKeysUrl(text: string): string {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined
  if (!url || !(url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback(url.href))))
    throw errors.USAGE('--keys-url must start with https://, or with http:// for this computer.')
  if (!PLAIN_HOST.test(url.hostname))
    throw errors.USAGE('The host of --keys-url must be a plain name or an IPv4 address.')
  if (url.username || url.password || url.search || url.hash)
    throw errors.USAGE('--keys-url names a public folder, so it has no user, no password, no ? and no #.')
  return url.origin + url.pathname.replace(/\/+$/, '')
}
