import type { HolderStatus } from '@sotto/sdk/compliance'
import type { ReactNode } from 'react'
import { shorten } from '../format.js'

const STATUSES = { allowed: 'Allowed', denied: 'Denied', frozen: 'Frozen', expired: 'Expired' }

export const Status = ({ status }: Pick<HolderStatus, 'status'>): ReactNode => (
  <span className={status === 'allowed' ? 'tag' : 'tag loud'}>{STATUSES[status]}</span>
)

/** An owner key or a public account, which are told apart by their length. */
export const Party = ({ party }: { party: string }): ReactNode => (
  <span title={party}>
    <code>{shorten(party)}</code>
    {party.length === 42 && <small> public</small>}
  </span>
)
