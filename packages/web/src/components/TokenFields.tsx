import { useSottoQuery } from '@sotto/react'
import { NATIVE } from '@sotto/sdk'
import { hasIds } from '@sotto/sdk/internal'
import { type ReactNode, useState } from 'react'
import { type Address, isAddress } from 'viem'
import { moneyOf } from '../format.js'
import { useSession } from '../shell/session.js'
import { Field, Select } from './Field.js'
import type { Fields } from './Form.js'

const OTHER = 'other'

/** The site's tokens by symbol, the native coin last. */
export function useSymbols(): Record<string, Address> {
  const { tokens, nativeSymbol } = useSession().config
  return { ...tokens, [nativeSymbol]: NATIVE }
}

export function TokenOptions(): ReactNode {
  return Object.entries(useSymbols()).map(([symbol, address]) => (
    <option key={symbol} value={address}>
      {symbol}
    </option>
  ))
}

export const readTokenFields = (fields: Fields): { token: string; id: string; amount: string } => ({
  token: fields('other') || fields('token'),
  id: fields('id'),
  amount: fields('amount'),
})

/** Any token and an amount of it. With an `owner`, it shows what that public account holds. */
export function TokenFields({
  owner,
  hasAmount = true,
}: {
  owner?: Address
  hasAmount?: boolean
}): ReactNode {
  const [chosen, choose] = useState<string>(Object.values(useSymbols())[0]!)
  const [other, setOther] = useState('')
  const token = (chosen === OTHER ? other.trim() : chosen) as Address
  const info = useSottoQuery('getToken', { token }, { enabled: isAddress(token, { strict: false }) }).data
  const isNft = info !== undefined && hasIds(info)
  const held = useSottoQuery(
    'getPublicBalance',
    { token, owner: owner! },
    { enabled: !!owner && !!info && !isNft },
  ).data
  return (
    <>
      <div className="columns">
        <Select label="Token" name="token" value={chosen} onChange={(event) => choose(event.target.value)}>
          <TokenOptions />
          <option value={OTHER}>Another token…</option>
        </Select>
        {hasAmount && (
          <Field
            label="Amount"
            name="amount"
            inputMode="decimal"
            placeholder={isNft ? '1' : '0.00'}
            hint={info && held !== undefined && `${moneyOf(held, info)} in your account`}
          />
        )}
      </div>
      {chosen === OTHER && (
        <Field
          label="Token address"
          name="other"
          placeholder="0x…"
          value={other}
          onChange={(event) => setOther(event.target.value)}
        />
      )}
      {isNft && <Field label="Token id" name="id" inputMode="numeric" />}
    </>
  )
}
