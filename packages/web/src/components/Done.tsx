import type { ReactNode } from 'react'
import { moneyOf } from '../format.js'
import type { Summary } from '../worker/review/review.js'
import { Facts } from './Facts.js'
import { Notice } from './Notice.js'
import { takeFocus } from './Preview.js'

export type DoneProps = { title: string; txHash?: string | null; resumed?: boolean; children?: ReactNode }

/** The title of an outcome: what really moved, which the review could only estimate. */
export const titleOf = (verb: string, { amount }: { amount: bigint }, { token }: Summary): string =>
  `${verb} ${moneyOf(amount, token!)}`

export function Done({ title, txHash, resumed, children }: DoneProps): ReactNode {
  return (
    <section className="section roomy" aria-label="Outcome">
      <h2 className="figure incoming" ref={takeFocus} tabIndex={-1}>
        {title}
      </h2>
      {resumed && (
        <Notice title="An earlier attempt had already done this.">
          It was not done a second time. To do it twice, start again from the form.
        </Notice>
      )}
      {txHash && <Facts facts={[['Transaction', txHash]]} />}
      {children ?? (
        <p>
          <a className="button" href="#/">
            Back to the wallet
          </a>
        </p>
      )}
    </section>
  )
}
