import { waitForReceipt } from '@sotto/sdk/internal'
import {
  type Abi,
  type Account,
  type Address,
  type Chain,
  type Client,
  getAddress,
  type Transport,
} from 'viem'
import { deployContract as sendDeployment } from 'viem/actions'
import { findContracts, readCompiled } from '../../tools/forgeOutput.js'

/** Deploys a contract of contracts/ or test/ from forge's output, as the client's account. */
export async function deployContract(
  client: Client<Transport, Chain, Account>,
  name: string,
  args: readonly unknown[] = [],
): Promise<{ address: Address; abi: Abi }> {
  const contract = [...findContracts('contracts'), ...findContracts('test')].find(
    (found) => found.name === name,
  )
  if (!contract) throw new Error(`No contract is named ${name}`)
  const { abi, bytecode } = readCompiled(contract)
  const hash = await sendDeployment(client, { abi, bytecode, args })
  const { status, contractAddress } = await waitForReceipt(client, { hash })
  if (status !== 'success') throw new Error(`The deployment of ${name} reverted`)
  return { address: getAddress(contractAddress!), abi }
}
