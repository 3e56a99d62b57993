import type { Keys } from '@sotto/sdk'
import { useQueryClient } from '@tanstack/react-query'
import { createContext, type ReactNode, useContext, useEffect, useMemo, useRef } from 'react'
import { useConfig } from 'wagmi'
import { connectWorker, type SottoWorker } from './connectWorker.js'
import { errors } from './errors.js'
import type { SottoSettings } from './messages.js'

export type SottoProviderProps = {
  settings: SottoSettings
  /** Starts a module worker that calls `serveSotto`. */
  createWorker: () => Worker
  /** Leave them out while the wallet is locked. Another object starts another worker, so keep it in state. */
  keys?: Keys
  /** Told when the wallet repairs itself. Defaults to `console.warn`. */
  onWarning?: (message: string) => void
  children?: ReactNode
}

export type Sotto = { worker: SottoWorker; hasKeys: boolean }

const SottoContext = createContext<Sotto | undefined>(undefined)

/** Runs one private wallet in a worker, for the hooks below it. It goes inside wagmi's and TanStack Query's providers. */
export function SottoProvider(props: SottoProviderProps): ReactNode {
  const wagmi = useConfig()
  const queries = useQueryClient()
  const latest = useRef(props)
  useEffect(() => {
    latest.current = props
  })
  // Compared by content, so that settings written inline do not restart the worker at each render.
  const settingsText = JSON.stringify(props.settings)
  const { keys } = props

  const sotto = useMemo((): Sotto => {
    const settings: SottoSettings = JSON.parse(settingsText)
    const chain = wagmi.chains.find(({ id }) => id === settings.chainId)
    if (!chain) throw errors.PROVIDER_MISSING(`wagmi's config has no chain ${settings.chainId}.`)
    const worker = connectWorker({
      wagmi,
      createWorker: () => latest.current.createWorker(),
      onWarning: (message) => (latest.current.onWarning ?? console.warn)(message),
      setup: {
        ...settings,
        keys,
        keysUrl: new URL(settings.keysUrl, globalThis.document?.baseURI ?? 'http://localhost').href,
        rpcUrls: settings.rpcUrls ?? chain.rpcUrls.default.http,
        nativeCurrency: chain.nativeCurrency,
      },
    })
    return { worker, hasKeys: keys !== undefined }
  }, [wagmi, settingsText, keys])

  useEffect(
    () => () => {
      sotto.worker.stop()
      // Balances and history must not outlive the keys.
      queries.removeQueries({ queryKey: ['sotto', sotto.worker.id] })
    },
    [sotto, queries],
  )

  return <SottoContext value={sotto}>{props.children}</SottoContext>
}

export function useSotto(): Sotto {
  const sotto = useContext(SottoContext)
  if (!sotto) throw errors.PROVIDER_MISSING()
  return sotto
}
