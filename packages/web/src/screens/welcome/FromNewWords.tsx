import { useSottoQuery } from '@sotto/react'
import { type ReactNode, useState } from 'react'
import { Field } from '../../components/Field.js'
import type { Fields } from '../../components/Form.js'
import { Problem } from '../../components/Notice.js'
import { Page } from '../../components/Page.js'
import { Words } from '../../components/Words.js'
import { useStep } from '../../shell/useStep.js'
import { CreateForm } from './CreateForm.js'

/** One from each half of the 24. */
const drawPlaces = (): number[] => [0, 12].map((start) => start + Math.floor(Math.random() * 12))

export function FromNewWords({ onBack }: { onBack(): void }): ReactNode {
  // Disabled once it has answered: the words on the screen must never change under the person copying them.
  const [words, setWords] = useState<string[]>()
  const { data, error } = useSottoQuery('createWords', {}, { enabled: !words, gcTime: 0 })
  const [places, setPlaces, back] = useStep<number[]>('check')
  if (data && !words) setWords(data)
  if (!words) return <Problem error={error} />

  if (!places)
    return (
      <Page
        title="Write these words down"
        lead="They are the only way back to your money if this device is lost. Whoever has them can spend it, so keep them on paper."
      >
        <Words words={words} />
        <div className="row">
          <button type="button" className="primary" onClick={() => setPlaces(drawPlaces())}>
            I have written them down
          </button>
          <button type="button" onClick={onBack}>
            Back
          </button>
        </div>
      </Page>
    )

  const read = (fields: Fields): { words: string } | string => {
    const wrong = places.find((place) => fields(`word${place}`).trim().toLowerCase() !== words[place])
    return wrong === undefined
      ? { words: words.join(' ') }
      : `That is not word ${wrong + 1}. Go back and check your copy.`
  }
  return (
    <Page title="Check your copy" lead="Type two of the words, then choose a password.">
      <CreateForm verb="Create wallet" read={read} onBack={back}>
        <div className="columns">
          {places.map((place) => (
            <Field key={place} label={`Word ${place + 1}`} name={`word${place}`} />
          ))}
        </div>
      </CreateForm>
    </Page>
  )
}
