import type { ReactNode } from 'react'
import type { Fact } from '../worker/review/review.js'

const isIdentifier = (text: string): boolean => /^(0x|sotto1)\w{30,}$/.test(text)

/** A stranger's text is isolated, so that it cannot reorder the words around it. */
export function Facts({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(([label, text]) => (
        <div key={label + text}>
          <dt>{label}</dt>
          <dd>{isIdentifier(text) ? <code>{text}</code> : <bdi>{text}</bdi>}</dd>
        </div>
      ))}
    </dl>
  )
}

export const Points = ({ points }: { points: readonly string[] }): ReactNode => (
  <ul className="points">
    {points.map((point) => (
      <li key={point}>{point}</li>
    ))}
  </ul>
)
