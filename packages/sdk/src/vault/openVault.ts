import { policyEngineAbi as abi } from '../abis/index.js'
import { errors } from '../base/errors.js'
import { hasIds } from '../base/token.js'
import type { SottoContext } from '../ports/context.js'
import type { Pool } from '../ports/pool.js'
import { accountBatching } from './account/accountBatching.js'
import { accountSubmitter } from './account/accountSubmitter.js'
import { readVault, readView } from './askNodes.js'
import type { Bulletin } from './bulletin.js'
import { answerOf, readBulletin } from './bulletin.js'
import { checkDelivery } from './checkDelivery.js'
import { checkDeployment } from './checkDeployment.js'
import { circuitIdOf } from './circuits.js'
import { getStandard } from './getToken.js'
import { readAsset, readCurrentAsset } from './readAsset.js'
import { readBlock, readFinalBlock, readHead, readHeadAt, readTreeAt } from './readHead.js'

/** The Pool on a Vault, read through the client's nodes. */
export async function openVault(context: SottoContext): Promise<Pool> {
  const deployment = await checkDeployment(context)
  let followed: Bulletin | undefined
  const bulletin = async (): Promise<Bulletin> =>
    followed ?? readBulletin(context, deployment, await readHead(context, deployment))
  return {
    deployment,
    submitter: accountSubmitter(context),
    batching: accountBatching(context),

    head: () => readHead(context, deployment),
    headAt: (block) => readHeadAt(context, block),
    block: (at) => readBlock(context, at),
    finalBlock: (head) => readFinalBlock(context, deployment, head),
    treeAt: (block) => readTreeAt(context, block),
    anchor: async (size, blockNumber) =>
      followed?.head.size === size
        ? answerOf(followed.anchor)
        : readVault(context, { functionName: 'anchors', args: [size], blockNumber }),
    async follow(head) {
      followed = await readBulletin(context, deployment, head)
    },
    isSpent: (nullifier) => readVault(context, { functionName: 'isSpent', args: [nullifier] }),

    asset: (assetId) => readAsset(context, assetId),
    currentAsset: (token) => readCurrentAsset(context, token),
    standardOf: (token) => getStandard(context, token),

    async policyOf(token) {
      const [engine, policyId] = await readVault(context, { functionName: 'policyOf', args: [token] })
      return { engine, policyId }
    },
    engineOf: (policyId) => readVault(context, { functionName: 'engineOf', args: [policyId] }),
    async policyAt(address, blockNumber) {
      const listRoot = await readView(context, { abi, address, blockNumber, functionName: 'listRoot' })
      const [x, y, epoch] = await readView(context, { abi, address, blockNumber, functionName: 'auditorKey' })
      return { listRoot, auditorKey: { x, y }, epoch }
    },
    listStart: (address) => readView(context, { abi, address, functionName: 'deployedAt' }),

    async assertRealKeys() {
      if (deployment.isLocal) return
      if (answerOf((await bulletin()).circuits).some(({ isDevelopment }) => isDevelopment))
        throw errors.DEVELOPMENT_KEYS()
    },
    findCircuit: async (shape, keyHash) => circuitIdOf(answerOf((await bulletin()).circuits), shape, keyHash),
    withdrawalBps: async (asset) => (hasIds(asset) ? 0n : answerOf((await bulletin()).fees).withdrawalBps),
    pausedUntil: async () => answerOf((await bulletin()).pausedUntil),
    checkDelivery: (asset, payout) => checkDelivery(context, asset, payout),
    async checkPayout({ asset, recipient, amount }) {
      await readVault(context, { functionName: 'checkWithdrawal', args: [asset, recipient, amount] })
    },
  }
}
