import { createRequire } from 'node:module'
import { encodeAbiParameters, getAddress, keccak256, zeroAddress } from 'viem'

const require = createRequire(import.meta.url)
const { contracts: trex } = require('@tokenysolutions/t-rex')
const { contracts: onchainId } = require('@onchain-id/solidity')

const TOPICS = [1n, 2n, 3n]
const COUNTRY = 250

/** An ERC-3643 token from T-REX's published bytecode, whose holders need three signed claims. */
export async function deployTrex({ client }) {
  const { account } = client
  const mined = async (sending) => client.waitForTransactionReceipt({ hash: await sending })
  async function deploy({ abi, bytecode }, ...args) {
    const address = getAddress((await mined(client.deployContract({ abi, bytecode, args }))).contractAddress)
    return {
      address,
      call: (functionName, ...args) => mined(client.writeContract({ abi, address, functionName, args })),
    }
  }
  async function initialised(artifact, ...args) {
    const contract = await deploy(artifact)
    await contract.call('init', ...args)
    return contract
  }

  const topics = await initialised(trex.ClaimTopicsRegistry)
  const issuers = await initialised(trex.TrustedIssuersRegistry)
  const storage = await initialised(trex.IdentityRegistryStorage)
  const registry = await initialised(trex.IdentityRegistry, issuers.address, topics.address, storage.address)
  const compliance = await initialised(trex.ModularCompliance)
  const token = await initialised(
    trex.Token,
    registry.address,
    compliance.address,
    'Fund',
    'FUND',
    18,
    zeroAddress,
  )
  const issuer = await deploy(onchainId.ClaimIssuer, account.address)
  await storage.call('bindIdentityRegistry', registry.address)
  for (const contract of [registry, token]) await contract.call('addAgent', account.address)
  for (const topic of TOPICS) await topics.call('addClaimTopic', topic)
  await issuers.call('addTrustedIssuer', issuer.address, TOPICS)
  await token.call('unpause')

  const identity = await deploy(onchainId.Identity, account.address, false)
  for (const topic of TOPICS) {
    const types = [{ type: 'address' }, { type: 'uint256' }, { type: 'bytes' }]
    const raw = keccak256(encodeAbiParameters(types, [identity.address, topic, '0x01']))
    await identity.call(
      'addClaim',
      topic,
      1n,
      issuer.address,
      await account.signMessage({ message: { raw } }),
      '0x01',
      '',
    )
  }
  return {
    ...token,
    admit: (address) => registry.call('registerIdentity', address, identity.address, COUNTRY),
  }
}
