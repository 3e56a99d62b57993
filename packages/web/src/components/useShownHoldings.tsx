import type { Balance } from '@sotto/sdk'
import { type ReactNode, useState } from 'react'
import { isListed } from '../format.js'
import { useSession } from '../shell/session.js'

const UNLISTED_AT_ONCE = 8

/**
 * Anyone can send a wallet tokens, and each one that is shown is read from the node. So the site's own come first, and
 * the others a few at a time, with `more` to ask for the next.
 */
export function useShownHoldings(balances: readonly Balance[] = []): { shown: Balance[]; more: ReactNode } {
  const [count, setCount] = useState(UNLISTED_AT_ONCE)
  const { tokens } = useSession().config
  const unlisted = balances.filter((balance) => !isListed(balance, tokens))
  return {
    shown: [...balances.filter((balance) => isListed(balance, tokens)), ...unlisted.slice(0, count)],
    more: unlisted.length > count && (
      <p>
        <button type="button" className="quiet" onClick={() => setCount(2 * count)}>
          Show more unlisted tokens ({unlisted.length - count})
        </button>
      </p>
    ),
  }
}
