import { useSyncExternalStore } from 'react'

function subscribe(changed: () => void): () => void {
  addEventListener('hashchange', changed)
  return () => removeEventListener('hashchange', changed)
}

/** Routes live in the fragment, so any static host serves them and no server sees a link's secret. */
export const useFragment = (): string => useSyncExternalStore(subscribe, () => location.hash.slice(1) || '/')
