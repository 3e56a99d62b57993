import { parseAmount } from '@sotto/sdk'
import { erc20Abi } from 'viem'
import type { Actor, Stage } from './stage.js'
import { amountOf, holdingOf, receiptOf } from './views.js'

const usd = (text: string): bigint => parseAmount(text, 6)

/** Returns the payer, who has funds left for a later act. */
export async function openAct(stage: Stage): Promise<Actor> {
  const { devnet, task } = stage
  const token = devnet.tokens.USD
  const { client, address } = devnet.accounts[2]!
  const [payer, payee] = [stage.actor('payer'), stage.actor('payee', { client })]
  stage.act('A private payment')

  await stage.step('The payer deposits', async () => {
    const { txHash } = await payer.deposit({ token, amount: usd('100'), ...task })
    return { txHash, wallets: [await holdingOf(payer, token)] }
  })

  await stage.step('The payer pays the payee', async () => {
    const { txHash } = await payer.transfer({
      token,
      amount: usd('30'),
      to: payee.address,
      memo: 'Invoice 17',
      ...task,
    })
    return { txHash, wallets: [await holdingOf(payer, token), await receiptOf(payee)] }
  })

  await stage.step('The payee withdraws a part', async () => {
    const { txHash } = await payee.withdraw({ token, amount: usd('12.5'), to: address, ...task })
    const outside = await client.readContract({
      address: token,
      abi: erc20Abi,
      functionName: 'balanceOf',
      args: [address],
    })
    return {
      txHash,
      wallets: [
        await holdingOf(payee, token),
        `Its public account has ${await amountOf(payee, token, outside)}.`,
      ],
    }
  })
  return payer
}
