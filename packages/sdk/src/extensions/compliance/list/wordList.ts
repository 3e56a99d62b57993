import { NO_LIMIT } from '@sotto/protocol'
import { formatDate } from '../parseDate.js'
import type { HolderStatus } from './getList.js'
import type { ListEffect, TierChange } from './reviewListUpdate.js'

type Show = (amount: bigint) => string

export const EFFECT_NAMES: Record<ListEffect, string> = {
  denied: 'Denied',
  frozen: 'Frozen',
  expired: 'Expired already',
  tightened: 'Tighter terms',
  allowed: 'Allowed',
  thawed: 'Thawed',
  eased: 'Other terms',
}

const STANDINGS: Record<HolderStatus['status'], string> = {
  allowed: 'It can send and receive, within its terms.',
  denied: 'It cannot send, receive or withdraw.',
  frozen: 'It cannot send, receive or withdraw until it is thawed. Its balance stays its own.',
  expired: 'Its entry has expired, so it cannot send, receive or withdraw until that is renewed.',
}

export const standingText = ({ status }: HolderStatus): string => STANDINGS[status]

/** As in `2031-12-31 23:59 UTC`. An expiry or a record is a moment on chain, whatever the reader's own time zone. */
export const utcText = (seconds: bigint): string =>
  seconds < 253_402_300_800n ? formatDate(seconds).replace(/T(\d\d:\d\d).*/, ' $1 UTC') : 'the far future'

export function termsText({ status, limit, tier, expiry }: HolderStatus, show: Show): string {
  if (status === 'denied') return ''
  const most = limit === undefined ? 'no limit' : `up to ${show(limit)} a transfer`
  return [
    tier ? `${most} (${tier})` : most,
    expiry === undefined ? 'no expiry' : `until ${utcText(expiry)}`,
  ].join(', ')
}

export function tierText({ name, before, after, members }: TierChange, show: Show): string {
  const limit = (amount: bigint): string => (amount === NO_LIMIT ? 'no limit' : show(amount))
  return before === undefined
    ? `The new tier "${name}" has ${after === NO_LIMIT ? 'no limit' : `a limit of ${show(after)} a transfer`}.`
    : `The tier "${name}" goes from ${limit(before)} to ${limit(after)}, for ${members.toLocaleString('en-US')} member${members === 1 ? '' : 's'}.`
}
