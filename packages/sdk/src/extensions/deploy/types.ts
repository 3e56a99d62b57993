import type { Address } from 'viem'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { AcceptOptions, Warning } from '../../base/warnings.js'
import type { Store } from '../../ports/store.js'

/** The first holder of each of the vault's roles. A zero `maintainer` fixes the circuits for good. */
export type VaultRoles = Record<'admin' | 'maintainer' | 'council' | 'treasury', Address>

export type DeployVaultParameters = WaitOptions &
  AcceptOptions & {
    /** A folder of fresh or ceremony keys. Defaults to SOTTO_KEYS, and then to development keys, for a local chain only. */
    keys?: string | undefined
    /** All four are needed, except on a local chain, where the client's account holds those that are left out. */
    roles?: Partial<VaultRoles> | undefined
    /** Seconds, up to a year. The vault's admin is then a timelock with this delay, which `roles.admin` controls. */
    timelock?: number | undefined
    /** Keeps the progress, so that the same call carries on after a crash. With none, each call deploys a new vault. */
    store?: Store | undefined
    /** Tells this deployment from the account's others in that store. */
    name?: string | undefined
    /** The most that one transaction may offer for gas, in wei. Defaults to one native coin. */
    maxNetworkFee?: bigint | undefined
  }

/** What a deployment will do, and what is left of it. */
export type DeploymentPlan = {
  chainId: number
  account: Address
  roles: VaultRoles
  timelock?: number | undefined
  keys: { circuit: string; origin: 'development' | 'fresh' | 'ceremony'; keyHash: `0x${string}` }[]
  /** One transaction each, in order. One with an `address` is deployed already, and needs no gas. */
  steps: { name: string; address?: Address | undefined; gas: bigint }[]
  gas: bigint
  /** In wei, at the present price of gas and with a rollup's fees. */
  cost: bigint
  /** What the account must hold, since a transaction offers more than it is likely to pay. */
  maxCost: bigint
  balance: bigint
  warnings: Warning[]
}

/** A deployment file, as the forge scripts write it. */
export type VaultDeployment = {
  version: 1
  chainId: number
  vault: Address
  deployBlock: number
  tokens: Record<string, Address>
  engines: Record<string, Address>
  /** By contract name. With a timelock, `TimelockController` is the vault's admin. */
  contracts: Record<string, Address>
}

/** One contract of a deployment. `contract` is its name in Solidity, and `args` are its constructor's, encoded. */
export type DeployedContract = { name: string; contract: string; address: Address; args: `0x${string}` }

export type DeployVaultResult = VaultDeployment & {
  /** Every contract, the vault too, for `getExplorerFiles`. */
  deployed: DeployedContract[]
}
