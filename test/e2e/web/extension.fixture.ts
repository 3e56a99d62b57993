import { toHex } from 'viem'

/**
 * Gives a browser context an EIP-6963 wallet for one of the devnet's accounts. The test says when it declines, loses
 * an answer, or changes its account.
 */
export async function installExtension(context, client) {
  const extension = { client, declines: false, chainId: client.chain.id, isConnected: false }

  async function answer({ method, params }) {
    const asksPerson = /sendTransaction|sign|requestAccounts|switchEthereumChain/i.test(method)
    if (asksPerson && extension.declines)
      return { error: { code: 4001, message: 'User rejected the request.' } }
    if (method === 'eth_requestAccounts') extension.isConnected = true
    if (method === 'wallet_switchEthereumChain') extension.chainId = Number(params[0].chainId)
    if (/^eth_(requestA|a)ccounts$/.test(method))
      return { result: extension.isConnected ? [extension.client.account.address] : [] }
    if (method === 'eth_chainId') return { result: toHex(extension.chainId) }
    if (/^wallet_(switch|request|revoke)/.test(method)) return { result: null }
    const isLost = method === 'eth_sendTransaction' && extension.losesAnswers
    return client.request({ method, params }).then(
      (result) =>
        isLost ? { error: { code: -32603, message: 'The wallet lost its connection.' } } : { result },
      ({ code, details }) => ({ error: { code, message: details } }),
    )
  }

  const tell = (event, value) =>
    Promise.all(
      context.pages().map((page) => page.evaluate((told) => window.tellPage(...told), [event, value])),
    )
  extension.useAccount = (other) =>
    tell('accountsChanged', [Object.assign(extension, { client: other }).client.account.address])
  extension.useChain = (chainId) => tell('chainChanged', toHex(Object.assign(extension, { chainId }).chainId))

  await context.exposeFunction('askExtension', answer)
  await context.addInitScript(() => {
    const listeners = { chainChanged: new Set(), accountsChanged: new Set() }
    window.tellPage = (event, value) => {
      for (const listener of listeners[event]) listener(value)
    }
    const provider = {
      on: (event, listener) => listeners[event]?.add(listener),
      removeListener: (event, listener) => listeners[event]?.delete(listener),
      async request(request) {
        const { result, error } = await window.askExtension(request)
        if (error) throw Object.assign(new Error(error.message), error)
        if (request.method === 'wallet_switchEthereumChain')
          window.tellPage('chainChanged', request.params[0].chainId)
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
