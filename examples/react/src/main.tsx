import { SottoProvider, useBalances, useDeposit, useSottoAddress, useTransfer } from '@sotto/react'
import { formatAmount, type Keys, keysFromSignature, type SottoAddress } from '@sotto/sdk'
import { QueryClient, QueryClientProvider, useMutation } from '@tanstack/react-query'
import { createRoot } from 'react-dom/client'
import { anvil } from 'viem/chains'
import { createConfig, http, useConnectors, WagmiProvider } from 'wagmi'
import { connect, getConnectorClient } from 'wagmi/actions'

const settings = await (await fetch('/config.json')).json()
const wagmi = createConfig({ chains: [anvil], transports: { [anvil.id]: http(settings.rpcUrls[0]) } })
const createWorker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
const token = settings.tokens.USD

function Wallet() {
  const [address, balances, deposit, transfer] = [
    useSottoAddress(),
    useBalances(),
    useDeposit(),
    useTransfer(),
  ]
  const available = balances.data?.find((balance) => balance.token === token)?.available ?? 0n
  const send = (form: FormData) =>
    transfer.mutate({ token, amount: 25_000_000n, to: form.get('to') as SottoAddress })
  return (
    <form action={send}>
      <h1>{formatAmount(available, 6)} USD</h1>
      <p>{address.data}</p>
      <button type="button" onClick={() => deposit.mutate({ token, amount: 100_000_000n })}>
        Deposit 100
      </button>
      <input name="to" aria-label="To" placeholder="sotto1…" />
      <button type="submit" disabled={transfer.isPending}>
        Send 25
      </button>
      <p>
        {transfer.progress?.message ??
          (transfer.error ?? deposit.error)?.message ??
          (transfer.data && 'Sent')}
      </p>
    </form>
  )
}

function App() {
  const connectors = useConnectors()
  const open = useMutation({
    async mutationFn(connector: (typeof connectors)[number]): Promise<Keys> {
      await connect(wagmi, { connector, chainId: anvil.id })
      return keysFromSignature({ client: await getConnectorClient(wagmi), vault: settings.vault })
    },
  })
  if (open.data)
    return (
      <SottoProvider settings={settings} keys={open.data} createWorker={createWorker}>
        <Wallet />
      </SottoProvider>
    )
  return connectors.map((connector) => (
    <button key={connector.uid} type="button" onClick={() => open.mutate(connector)}>
      Open with {connector.name}
    </button>
  ))
}

createRoot(document.getElementById('root')!).render(
  <WagmiProvider config={wagmi} reconnectOnMount={false}>
    <QueryClientProvider client={new QueryClient()}>
      <App />
    </QueryClientProvider>
  </WagmiProvider>,
)
