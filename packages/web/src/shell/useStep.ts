import { useEffect, useState } from 'react'

/**
 * A step within a screen, which the browser's Back undoes. The address stays as it is, so that a link carries on
 * afterwards, and the history holds only a random mark.
 */
export function useStep<Value>(
  name: string,
): [value: Value | undefined, enter: (value: Value) => void, back: () => void] {
  const [step, setStep] = useState<{ value: Value; mark: number }>()
  const [mark, setMark] = useState<unknown>()
  useEffect(() => {
    const moved = (): void => setMark(history.state?.[name])
    addEventListener('popstate', moved)
    return () => removeEventListener('popstate', moved)
  }, [name])

  function enter(value: Value): void {
    const next = Math.random()
    history.pushState({ ...history.state, [name]: next }, '')
    setStep({ value, mark: next })
    setMark(next)
  }

  return [step && step.mark === mark ? step.value : undefined, enter, () => history.back()]
}
