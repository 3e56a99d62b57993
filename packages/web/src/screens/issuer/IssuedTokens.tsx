import { useSottoQuery } from '@sotto/react'
import { type ReactNode, useState } from 'react'
import { type Address, isAddress } from 'viem'
import { Field, Select } from '../../components/Field.js'
import { Notice, Problem } from '../../components/Notice.js'
import { Working } from '../../components/Working.js'
import { useSession } from '../../shell/session.js'
import type { IssuedToken } from '../../worker/issuer.js'

export type IssuedTokensProps = { regulatedOnly?: boolean; children(token: IssuedToken): ReactNode }

const OTHER = 'other'

/** Lets the person choose a token that has a policy, and shows its children for that token. */
export function IssuedTokens({ regulatedOnly, children }: IssuedTokensProps): ReactNode {
  const fits = ({ policyId }: IssuedToken): boolean => !regulatedOnly || policyId !== 0
  const listed = useSottoQuery('getIssuedTokens', { tokens: Object.values(useSession().config.tokens) })
  const [chosen, choose] = useState<string>()
  const [address, setAddress] = useState('')
  const typed = useSottoQuery(
    'getIssuedTokens',
    { tokens: [address as Address] },
    { enabled: isAddress(address, { strict: false }) },
  )
  const tokens = listed.data?.filter(fits)
  if (!tokens) return listed.error ? <Problem error={listed.error} /> : <Working progress={undefined} />

  const choice = chosen ?? tokens[0]?.token ?? OTHER
  const token = choice === OTHER ? typed.data?.find(fits) : tokens.find((issued) => issued.token === choice)
  return (
    <>
      <div className="columns fixed">
        <Select label="Token" value={choice} onChange={(event) => choose(event.target.value)}>
          {tokens.map((issued) => (
            <option key={issued.token} value={issued.token}>
              {issued.symbol}
            </option>
          ))}
          <option value={OTHER}>Another token…</option>
        </Select>
        {choice === OTHER && (
          <Field
            label="Token address"
            placeholder="0x…"
            onChange={(event) => setAddress(event.target.value.trim())}
          />
        )}
      </div>
      <Problem error={typed.error} />
      {!token && typed.isSuccess && (
        <Notice>This token {regulatedOnly ? 'is not regulated' : 'has no policy'} in this vault.</Notice>
      )}
      {token && (
        <div className="page" key={token.token}>
          {children(token)}
        </div>
      )}
    </>
  )
}
