import type { ReactNode } from 'react'
import { Facts } from './Facts.js'
import { Notice } from './Notice.js'
import { takeFocus } from './Preview.js'

export type DoneProps = { title: string; txHash?: string | null; resumed?: boolean; children?: ReactNode }

export function Done({ title, txHash, resumed, children }: DoneProps): ReactNode {
  return (
    <section className="section roomy" aria-label="Outcome">
      <h2 className="figure incoming" ref={takeFocus} tabIndex={-1}>
        {title}
      </h2>
      {resumed && (
        <Notice title="An earlier attempt had already made this payment.">
          It was not paid a second time. To pay twice, send it once more.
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
