import type { ReactNode } from 'react'
import { Done } from '../../components/Done.js'

export type ChangedProps = { title: string; txHash: string | null; again(): void }

export const Changed = ({ title, txHash, again }: ChangedProps): ReactNode => (
  <Done title={txHash ? title : 'It was already so, and nothing more was sent'} txHash={txHash}>
    <p>
      <button type="button" onClick={again}>
        Make another change
      </button>
    </p>
  </Done>
)
