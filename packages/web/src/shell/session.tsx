import { SottoProvider } from '@sotto/react'
import type { SpendingKeys } from '@sotto/sdk'
import { useQueryClient } from '@tanstack/react-query'
import { createContext, type ReactNode, useContext, useEffect, useState } from 'react'
import type { SiteConfig } from '../config.js'

export type Session = {
  config: SiteConfig
  isUnlocked: boolean
  unlock(keys: SpendingKeys): void
  /** Locks every tab. */
  lock(): void
  /** What the wallet last had to repair. */
  warning: string | undefined
}

const IDLE_MILLISECONDS = 15 * 60_000
const SessionContext = createContext<Session | undefined>(undefined)
const otherTabs = new BroadcastChannel('sotto.lock')

const createWorker = (): Worker =>
  new Worker(new URL('../worker/index.ts', import.meta.url), { type: 'module' })

/** Holds the keys, in memory only: a reload, a lock in any tab or a quarter of an hour's idleness forgets them. */
export function SessionProvider({
  config,
  children,
}: {
  config: SiteConfig
  children: ReactNode
}): ReactNode {
  const [keys, setKeys] = useState<SpendingKeys>()
  const [warning, setWarning] = useState<string>()
  const queries = useQueryClient()

  useEffect(() => {
    if (!keys) return
    const stop = new AbortController()
    let activeAt = Date.now()
    const touch = (): void => {
      activeAt = Date.now()
    }
    for (const event of ['pointerdown', 'keydown']) addEventListener(event, touch, stop)
    otherTabs.addEventListener('message', () => setKeys(undefined), stop)
    const timer = setInterval(() => {
      if (queries.isMutating()) touch()
      if (Date.now() - activeAt > IDLE_MILLISECONDS) setKeys(undefined)
    }, 10_000)
    return () => {
      stop.abort()
      clearInterval(timer)
    }
  }, [keys, queries])

  function lock(): void {
    otherTabs.postMessage('lock')
    setKeys(undefined)
  }

  const { chainId, vault, keysUrl, manifests, relayerUrl, contracts, tokens } = config
  return (
    <SessionContext value={{ config, isUnlocked: keys !== undefined, unlock: setKeys, lock, warning }}>
      <SottoProvider
        settings={{ chainId, vault, keysUrl, manifests, relayerUrl, contracts, tokens }}
        keys={keys}
        createWorker={createWorker}
        onWarning={setWarning}
      >
        {children}
      </SottoProvider>
    </SessionContext>
  )
}

export const useSession = (): Session => useContext(SessionContext)!
