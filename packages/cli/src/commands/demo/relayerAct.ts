import { parseAmount } from '@sotto/sdk'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import { createPublicClient, erc20Abi, http } from 'viem'
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'
import type { Actor, Stage } from './stage.js'
import { amountOf, holdingOf, receiptOf } from './views.js'

const usd = (text: string): bigint => parseAmount(text, 6)

/** The newcomer's client has no account at all, so it could not pay gas if it tried. */
export async function relayerAct(stage: Stage, payer: Actor): Promise<void> {
  const { devnet, task } = stage
  const { vault, chain, deployment, accounts } = devnet
  const token = devnet.tokens.USD
  task.onProgress?.({ step: 'relayer', message: 'Starting a relayer' })
  const { startRelayer } = await import('@sotto/relayer')
  const { url, stop } = await startRelayer({
    client: accounts[1]!.client,
    vault,
    contracts: deployment.contracts,
    port: 0,
  })
  stage.defer(stop)
  const client = createPublicClient({ chain, transport: http() })
  const newcomer = stage.actor('newcomer', { client, submitter: relayerSubmitter({ url }) })
  const feePaid = async (): Promise<string> => {
    const { amount } = (await newcomer.getHistory()).find(({ kind }) => kind === 'fee')!
    return `The relayer took ${await amountOf(newcomer, token, amount)}.`
  }
  stage.act('No gas: through a relayer')

  await stage.step('The payer pays a newcomer, who has no ETH', async () => {
    const { txHash } = await payer.transfer({ token, amount: usd('50'), to: newcomer.address, ...task })
    return { txHash, wallets: [await receiptOf(newcomer)] }
  })

  await stage.step('The newcomer sends some back', async () => {
    const { txHash } = await newcomer.transfer({ token, amount: usd('5'), to: payer.address, ...task })
    return { txHash, wallets: [await receiptOf(payer), await feePaid(), await holdingOf(newcomer, token)] }
  })

  await stage.step('The newcomer withdraws to a new account', async () => {
    const address = privateKeyToAddress(generatePrivateKey())
    const { txHash } = await newcomer.withdraw({ token, amount: usd('20'), to: address, ...task })
    const tokens = await client.readContract({
      address: token,
      abi: erc20Abi,
      functionName: 'balanceOf',
      args: [address],
    })
    const account = `That account has ${await amountOf(newcomer, token, tokens)} and ${await client.getBalance({ address })} ETH.`
    return { txHash, wallets: [account, await feePaid(), await holdingOf(newcomer, token)] }
  })
}
