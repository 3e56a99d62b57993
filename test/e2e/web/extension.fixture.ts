import { toHex } from 'viem'

/** Gives a browser context an EIP-6963 wallet for one of the devnet's accounts. The test says when it declines. */
export async function installExtension(context, client) {
  const extension = { declines: false, chainId: client.chain.id, isConnected: false }

  async function answer({ method, params }) {
    const asksPerson = /sendTransaction|sign|requestAccounts|switchEthereumChain/i.test(method)
    if (asksPerson && extension.declines)
      return { error: { code: 4001, message: 'User rejected the request.' } }
    if (method === 'eth_requestAccounts') extension.isConnected = true
    if (method === 'wallet_switchEthereumChain') extension.chainId = Number(params[0].chainId)
    if (/^eth_(requestA|a)ccounts$/.test(method))
      return { result: extension.isConnected ? [client.account.address] : [] }
    if (method === 'eth_chainId') return { result: toHex(extension.chainId) }
    if (/^wallet_(switch|request|revoke)/.test(method)) return { result: null }
    return client.request({ method, params }).then(
      (result) => ({ result }),
      ({ code, details }) => ({ error: { code, message: details } }),
    )
  }

  await context.exposeFunction('askExtension', answer)
  await context.addInitScript(() => {
    const listeners = new Set()
    const provider = {
      on: (event, listener) => event === 'chainChanged' && listeners.add(listener),
      removeListener: (_, listener) => listeners.delete(listener),
      async request(request) {
        const { result, error } = await window.askExtension(request)
        if (error) throw Object.assign(new Error(error.message), error)
        if (request.method === 'wallet_switchEthereumChain')
          for (const listener of listeners) listener(request.params[0].chainId)
        return result
      },
    }
    const detail = {
      provider,
      info: { uuid: '1', name: 'Extension', rdns: 'test.extension', icon: 'data:,' },
    }
    addEventListener('eip6963:requestProvider', () =>
      dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail })),
    )
  })
  return extension
}
