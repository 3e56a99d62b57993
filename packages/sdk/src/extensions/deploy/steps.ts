// The contracts of a deployment, in the order and with the arguments of script/base/VaultSteps.sol. A test compares the two.
import { verifierName } from '@sotto/artifacts/internal'
import {
  type Address,
  concat,
  encodeAbiParameters,
  encodeFunctionData,
  type Hex,
  keccak256,
  pad,
  parseAbiParameters,
  toHex,
  zeroAddress,
} from 'viem'
import { timelockControllerAbi, vaultAbi } from '../../abis/index.js'
import { ROLES } from '../../vault/admin/roles.js'
import { timelockRole } from '../../vault/admin/timelock.js'
import { COMPILED } from './bytecode.generated.js'
import type { CheckedKey } from './checkKeys.js'
import type { VaultRoles } from './types.js'

export type Step = {
  /** Its name in the deployment file. */
  name: string
  contract: string
  args: Hex
  /** Words that its code must hold as immutables, and views that it must answer so. They show that it had these `args`. */
  holds: Hex[]
  answers?: [call: Hex, word: Hex][]
}

export type Settings = { keys: CheckedKey[]; roles: VaultRoles; timelock?: number | undefined }

/** Works a step out from the addresses of the steps before it. */
export type NextStep = (addressOf: (name: string) => Address) => Step

export const dataOf = ({ contract, args }: Step): Hex => concat([COMPILED[contract]!.bytecode, args])

export const hashOf = (step: Step): Hex => keccak256(dataOf(step))

const encode = (types: string, values: unknown[]): Hex =>
  encodeAbiParameters(parseAbiParameters(types), values)

const wordOf = (address: Address): Hex => pad(address.toLowerCase() as Hex)

function verifier({ circuit, keyHash, manifest }: CheckedKey): NextStep {
  const name = verifierName(circuit)
  if (!manifest) return () => ({ name, contract: name, args: '0x', holds: [keyHash] })
  const { keyWords, inputs, outputs, auditLength, origin } = manifest
  const values = [keyWords.map(BigInt), inputs, outputs, auditLength, origin === 'development']
  const args = encode('uint256[22], uint8, uint8, uint8, bool', values)
  return () => ({ name, contract: 'Groth16Verifier', args, holds: [keyHash] })
}

/** A contract whose constructor takes the addresses of `others`. */
const plain =
  (name: string, ...others: string[]): NextStep =>
  (addressOf) => {
    const holds = others.map((other) => wordOf(addressOf(other)))
    return { name, contract: name, args: concat(['0x', ...holds]), holds }
  }

/** `admin` alone schedules, cancels and runs its calls, and a change to the timelock waits like any other. */
function timelockOf(admin: Address, delay: number): NextStep {
  const abi = timelockControllerAbi
  return () => ({
    name: 'TimelockController',
    contract: 'TimelockController',
    args: encode('uint256, address[], address[], address', [BigInt(delay), [admin], [admin], zeroAddress]),
    holds: [],
    answers: [
      [encodeFunctionData({ abi, functionName: 'getMinDelay' }), toHex(delay, { size: 32 })],
      [
        encodeFunctionData({ abi, functionName: 'hasRole', args: [timelockRole('PROPOSER_ROLE'), admin] }),
        pad('0x01'),
      ],
    ],
  })
}

/** Its constructor gives each role to its holder, so the deployer never has one to hand over. */
const vaultOf =
  ({ keys, roles, timelock }: Settings): NextStep =>
  (addressOf) => {
    const verifiers = keys.slice(0, -1).map(({ circuit }) => addressOf(verifierName(circuit)))
    const hashers = [addressOf('Poseidon2'), addressOf('Poseidon4')]
    const admin = timelock === undefined ? roles.admin : addressOf('TimelockController')
    const holders = ROLES.map((role) => ({ ...roles, admin })[role])
    return {
      name: 'Vault',
      contract: 'Vault',
      args: encode('address[6], address[2], address[4]', [verifiers, hashers, holders]),
      holds: hashers.map(wordOf),
      answers: holders.map((holder, role) => [
        encodeFunctionData({ abi: vaultAbi, functionName: 'holderOf', args: [role] }),
        wordOf(holder),
      ]),
    }
  }

export function stepsOf(settings: Settings): NextStep[] {
  const { keys, roles, timelock } = settings
  return [
    ...keys.slice(0, -1).map(verifier),
    plain('Poseidon2'),
    plain('Poseidon4'),
    ...(timelock === undefined ? [] : [timelockOf(roles.admin, timelock)]),
    vaultOf(settings),
    plain('AddressRegistry'),
    plain('DocumentRegistry'),
    plain('DepositGateway', 'Vault'),
    plain('Escrow', 'Vault'),
    plain('RecipeAdapter', 'Vault'),
    verifier(keys.at(-1)!),
    plain('DisclosureChecker', 'Vault', 'DiscloseVerifier'),
  ]
}
