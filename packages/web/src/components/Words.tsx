import type { ReactNode } from 'react'

/** `translate="no"` keeps a browser from rewriting the words, or sending them to a translator. */
export const Words = ({ words }: { words: readonly string[] }): ReactNode => (
  <ol className="words" aria-label="Recovery words" translate="no">
    {words.map((word, index) => (
      <li key={index}>{word}</li>
    ))}
  </ol>
)
