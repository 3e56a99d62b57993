import type { ReactNode } from 'react'
import { Page } from '../../components/Page.js'
import { useStep } from '../../shell/useStep.js'
import { FromNewWords } from './FromNewWords.js'
import { FromSignature, Restore } from './Restore.js'

const WAYS = [
  {
    Screen: FromNewWords,
    title: 'Create a wallet',
    text: 'You get 24 words to write down. It takes a minute.',
  },
  {
    Screen: FromSignature,
    title: 'Use my Ethereum account',
    text: 'Its signature makes the wallet, or opens the one that it made before.',
  },
  { Screen: Restore, title: 'Restore a wallet', text: 'From its words or a backup file.' },
]

export function Welcome(): ReactNode {
  const [way, setWay, back] = useStep<(typeof WAYS)[number]>('way')
  if (way) return <way.Screen onBack={back} />
  return (
    <Page
      title="Pay and be paid, privately"
      lead="Deposit tokens into the vault, and they move inside it with no name or amount on show. The keys stay on this device."
    >
      <div className="stack tight">
        {WAYS.map((choice, index) => (
          <button
            key={choice.title}
            type="button"
            className={index === 0 ? 'choice primary' : 'choice'}
            onClick={() => setWay(choice)}
          >
            {choice.title} <small>{choice.text}</small>
          </button>
        ))}
      </div>
    </Page>
  )
}
