import { type Address, type Client, zeroAddress } from 'viem'
import { getCode } from 'viem/actions'
import { errors as base } from '../../base/errors.js'
import { parsePublicAddress } from '../../base/parseRecipient.js'
import { type Warning, warning } from '../../base/warnings.js'
import { ROLES } from '../../vault/admin/roles.js'
import { assertDelay } from '../../vault/admin/timelock.js'
import { errors } from './errors.js'
import type { DeployVaultParameters, VaultRoles } from './types.js'

type CheckRolesParameters = Pick<DeployVaultParameters, 'roles' | 'timelock'> & {
  account: Address
  isLocal: boolean
}

/** Off a local chain, no role falls to the deployer by omission. */
export async function checkRoles(
  node: Client,
  { roles: given = {}, timelock, account, isLocal }: CheckRolesParameters,
): Promise<{ roles: VaultRoles; warnings: Warning[] }> {
  if (timelock !== undefined) assertDelay(timelock)
  if (Object.keys(given).some((name) => !ROLES.some((role) => role === name)))
    throw base.INVALID_ARGUMENT(`The vault has only these roles: ${ROLES.join(', ')}.`)
  const missing = ROLES.filter((role) => given[role] === undefined)
  if (!isLocal && missing.length > 0)
    throw errors.ROLE_MISSING(`No holder is named for these roles: ${missing.join(', ')}.`, {
      roles: missing,
    })

  const roles = Object.fromEntries(
    ROLES.map((role) => [role, parsePublicAddress(given[role] ?? account)]),
  ) as VaultRoles
  const vacant = ROLES.find((role) => role !== 'maintainer' && roles[role] === zeroAddress)
  if (vacant) throw base.INVALID_ARGUMENT(`The ${vacant} cannot be the zero address.`)
  if (isLocal) return { roles, warnings: [] }

  const plain: string[] = []
  for (const role of ROLES)
    if (roles[role] !== zeroAddress && !(await getCode(node, { address: roles[role] }))) plain.push(role)
  const warnings: Warning[] = []
  if (plain.length > 0)
    warnings.push(
      warning(
        'HOLDER_WITHOUT_CODE',
        `These holders have no code on this chain, so they are no multisigs here: ${plain.join(', ')}. A role at a mistyped address is lost for good.`,
        { roles: plain },
      ),
    )
  if (timelock === undefined)
    warnings.push(
      warning('NO_TIMELOCK', 'With no timelock, the admin can bind a token to a policy with no notice.'),
    )
  return { roles, warnings }
}
