import { useBalances } from '@sotto/react'
import type { Balance } from '@sotto/sdk'
import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { kindOf, nameOf } from '../format.js'
import { Field, Select } from './Field.js'
import type { Fields } from './Form.js'
import { Money, type TokenId, useDenomination } from './Money.js'
import { Problem } from './Notice.js'
import { OwnTerms } from './OwnTerms.js'
import { useShownHoldings } from './useShownHoldings.js'
import { Working } from './Working.js'

const keyOf = ({ token, id, assetId }: Balance): string => `${token} ${id} ${assetId}`

export function readHolding(fields: Fields): TokenId & { assetId: bigint; amount: string } {
  const [token, id, assetId] = fields('holding').split(' ')
  return { token: token as Address, id: BigInt(id!), assetId: BigInt(assetId!), amount: fields('amount') }
}

function HoldingOption({ balance, balances }: { balance: Balance; balances: Balance[] }): ReactNode {
  const denomination = useDenomination(balance)
  return (
    <option value={keyOf(balance)}>
      {denomination ? nameOf(denomination) + kindOf(balance, balances) : '…'}
    </option>
  )
}

/** Shows its children once the wallet holds something. They stay after that, as it may be their spend that empties it. */
export function NeedsFunds({ children }: { children: ReactNode }): ReactNode {
  const { data, error, progress } = useBalances()
  const [hasHadFunds, setHasHadFunds] = useState(false)
  if (!hasHadFunds && data?.length) setHasHadFunds(true)
  if (hasHadFunds) return children
  if (!data) return error ? <Problem error={error} /> : <Working progress={progress} />
  return (
    <p>
      Your private balance is empty. <a href="#/deposit">Make a deposit</a>, or{' '}
      <a href="#/receive">get paid</a>.
    </p>
  )
}

/** One of the tokens that the wallet holds, and an amount of it. */
export function HoldingFields(): ReactNode {
  const balances = useBalances().data ?? []
  const { shown, more } = useShownHoldings(balances)
  const [chosen, choose] = useState<string>()
  const [amount, setAmount] = useState('')
  const balance = balances.find((held) => keyOf(held) === chosen) ?? shown[0]
  const hint = balance && (
    <span className="row apart">
      <span>
        <Money amount={balance.available} of={balance} /> available
      </span>
      <button type="button" className="quiet" onClick={() => setAmount('all')}>
        Use all
      </button>
      <OwnTerms of={balance} />
    </span>
  )
  return (
    <>
      <div className="columns">
        <Select
          label="Token"
          name="holding"
          required
          value={balance && keyOf(balance)}
          onChange={(event) => choose(event.target.value)}
        >
          {shown.map((held) => (
            <HoldingOption key={held.assetId} balance={held} balances={balances} />
          ))}
        </Select>
        <Field
          label="Amount"
          name="amount"
          inputMode="decimal"
          placeholder="0.00"
          hint={hint}
          value={amount}
          onChange={(event) => setAmount(event.target.value)}
        />
      </div>
      {more}
    </>
  )
}
