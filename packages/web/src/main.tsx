import { isSottoError } from '@sotto/protocol'
import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { defineChain } from 'viem'
import { createConfig, http, WagmiProvider } from 'wagmi'
import { Problem } from './components/Notice.js'
import { Page } from './components/Page.js'
import { loadConfig } from './config.js'
import { announceDemoAccounts } from './devnet/demoAccounts.js'
import { errors } from './errors.js'
import { App } from './shell/App.js'
import { SessionProvider } from './shell/session.js'
import { applyTheme, savedTheme } from './shell/theme.js'
import './styles/index.css'

async function start(): Promise<ReactNode> {
  if (!navigator.locks || !globalThis.indexedDB) throw errors.BROWSER_UNSUPPORTED()
  applyTheme(savedTheme())
  const config = await loadConfig()
  const chain = defineChain({
    id: config.chainId,
    name: config.network,
    nativeCurrency: { name: config.nativeSymbol, symbol: config.nativeSymbol, decimals: 18 },
    rpcUrls: { default: { http: config.rpcUrls } },
  })
  announceDemoAccounts(config)
  return (
    <WagmiProvider config={createConfig({ chains: [chain], transports: { [chain.id]: http() } })}>
      <QueryClientProvider client={new QueryClient()}>
        <SessionProvider config={config}>
          <App />
        </SessionProvider>
      </QueryClientProvider>
    </WagmiProvider>
  )
}

const failed = (error: unknown): ReactNode => (
  <main>
    <Page title="The wallet could not start">
      <Problem error={isSottoError(error) ? error : errors.BROWSER_UNSUPPORTED(String(error))} />
    </Page>
  </main>
)

createRoot(document.getElementById('root')!).render(await start().catch(failed))
