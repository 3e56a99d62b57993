import type { TaskOptions } from '@sotto/protocol'
import type { Address, Hex } from 'viem'
import { DEVNET_AUDITOR_SECRET } from './accounts.js'
import { deployDevnet } from './deployDevnet.js'
import type { DevnetDeployment } from './deployment.js'
import { type LocalChain, type StartLocalChainParameters, startLocalChain } from './localChain.js'
import { runSetupScript } from './runSetupScript.js'

export type StartDevnetParameters = StartLocalChainParameters &
  TaskOptions & {
    /** `replay` resends what the forge script sent when the SDK was built. `forge` runs it, in a checkout only. */
    deploy?: 'replay' | 'forge'
    /** Settings for the script, such as `{ SOTTO_COUNCIL: '0x…' }`. They imply `forge`. */
    settings?: Readonly<Record<string, string>>
  }

export type Devnet = LocalChain & {
  vault: Address
  deployment: DevnetDeployment
  tokens: DevnetDeployment['tokens']
  /** The regulated token. Its allowlist starts empty, and its issuer is the first account. */
  bond: { token: Address; engine: Address; issuerKey: Hex; auditorSecret: bigint }
}

/** Starts a local chain with a vault and test tokens. The first account holds every token and every role. */
export async function startDevnet(parameters: StartDevnetParameters = {}): Promise<Devnet> {
  const { settings, deploy, onProgress, signal } = parameters
  signal?.throwIfAborted()
  onProgress?.({ step: 'chain', message: 'Starting a local chain' })
  const local = await startLocalChain(parameters)
  try {
    onProgress?.({ step: 'deploy', message: 'Deploying the contracts' })
    const deployment =
      deploy === 'forge' || settings
        ? await runSetupScript({ rpcUrl: local.rpcUrl, settings, signal })
        : await deployDevnet(local.client)
    signal?.throwIfAborted()
    const { vault, tokens, engines } = deployment
    const issuerKey = local.accounts[0]!.privateKey
    const bond = { token: tokens.BOND, engine: engines.BOND, issuerKey, auditorSecret: DEVNET_AUDITOR_SECRET }
    return { ...local, vault, deployment, tokens, bond }
  } catch (error) {
    await local.stop()
    throw error
  }
}
