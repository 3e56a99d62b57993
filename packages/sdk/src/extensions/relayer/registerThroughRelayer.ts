import type { Hex } from '@sotto/protocol'
import type { WaitOptions } from '../../base/waitOptions.js'
import { registrationCall, type SignedRegistration } from '../../vault/registry/register.js'
import type { RelayerSubmitter } from './relayerSubmitter.js'

/** Has a relayer send a signed registration. It carries no fee, so the relayer wants a sponsor's API key. */
export function registerThroughRelayer(
  relayer: RelayerSubmitter,
  registration: SignedRegistration,
  options?: WaitOptions,
): Promise<{ txHash: Hex; blockNumber: bigint }> {
  return relayer.call(registrationCall(registration), options)
}
