import { isOwnAddress, type Keys, parseAddress, type SottoAddress } from '@sotto/protocol'
import type { Address, Client } from 'viem'
import { toPlainText } from '../../base/text/toPlainText.js'
import type { Warning } from '../../base/warnings.js'
import { warning } from '../../base/warnings.js'
import { readRegistry } from './readRegistry.js'
import type { RegisterAddressParameters } from './register.js'

export type PlanRegistrationParameters = RegisterAddressParameters & {
  account: Address
  /** The wallet that `address` belongs to, so that a change among its own addresses draws no warning. */
  keys?: Keys | undefined
}

/** `current` is what the account has registered now, as a stranger's text, or `null`. */
export type RegistrationPlan = {
  account: Address
  address: SottoAddress | null
  current: string | null
  warnings: Warning[]
}

function isOwn(keys: Keys | undefined, text: string): boolean {
  try {
    return !!keys && isOwnAddress(keys, parseAddress(text))
  } catch {
    return false
  }
}

/** What `registerAddress` would change. It sends nothing. */
export async function planRegistration(
  client: Client,
  { registry, account, address, keys }: PlanRegistrationParameters,
): Promise<RegistrationPlan> {
  const current =
    (await readRegistry(client, { registry, accounts: [account], lookup: 'direct' })).get(account) ?? null
  const replaces = current !== null && address !== null && current !== address && !isOwn(keys, current)
  const shown = toPlainText(current ?? '', 160)
  const message = `${account} is registered to another wallet, ${shown}. That wallet would get no more of the payments to this account.`
  return {
    account,
    address,
    current,
    warnings: replaces ? [warning('REPLACES_REGISTRATION', message, { current: shown })] : [],
  }
}
