import { statSync } from 'node:fs'
import { join } from 'node:path'
import { diagnose, explainError, formatAmount } from '@sotto/sdk'
import type { Command } from 'commander'
import { hasAccount, openAccount } from '../chain/openAccount.js'
import { type OpenChain, openChain } from '../chain/openChain.js'
import { contextOf, openSotto } from '../chain/openSotto.js'
import { errors } from '../errors.js'
import { openWallet, walletsOf } from '../home/wallets.js'
import { action } from '../program/action.js'
import { formatTable } from '../program/output.js'
import type { Session } from '../program/session.js'

type Check = { name: string; ok: boolean; detail: string; hint?: string }

export default function define(command: Command): void {
  command
    .description("Check the node, the vault, its verifiers, the public account and the wallets' stores")
    .action(action(examine))
}

async function examine(session: Session): Promise<void> {
  const chain = openChain(session)
  const checks: Check[] = await diagnose(contextOf(chain), session.task)
  // With no node or no vault, every later check would only repeat that.
  const broken = checks.findIndex(({ name, ok }) => !ok && name === 'rpc')
  if (broken >= 0 && chain.network.rpcUrls.length === 1) checks.length = broken + 1
  else {
    checks.push(await attempt('account', () => checkAccount(chain)))
    const names = session.flags.wallet === undefined ? walletsOf(session).names() : [session.flags.wallet]
    for (const name of names)
      checks.push(await attempt(`store of ${name}`, () => checkWallet(session, chain, name)))
  }

  const rows = checks.flatMap(({ name, ok, detail, hint }) => [
    [ok ? 'ok' : 'FAILED', name, detail],
    ...(hint ? [['', '', hint]] : []),
  ])
  const failed = checks.filter(({ ok }) => !ok)
  const message = failed.map(({ name, detail }) => `${name}: ${detail}`).join(' ')
  const error = failed[0] && {
    code: errors.DOCTOR_FAILED.code,
    message,
    hint: failed[0].hint ?? errors.DOCTOR_FAILED.hint,
  }
  session.print({ ok: !error, checks, error }, formatTable(undefined, rows))
  if (error) process.exitCode = 1
}

async function attempt(name: string, check: () => Promise<Omit<Check, 'name'>>): Promise<Check> {
  try {
    return { ...(await check()), name }
  } catch (thrown) {
    const { message, hint } = explainError(thrown)
    return { name, ok: false, detail: message, hint }
  }
}

async function checkAccount(chain: OpenChain): Promise<Omit<Check, 'name'>> {
  if (!hasAccount(chain)) return { ok: true, detail: 'SOTTO_ETH_KEY is not set, so payments need --relayer.' }
  const { address } = openAccount(chain).account
  const balance = await chain.client.getBalance({ address })
  const holding = `${address} has ${formatAmount(balance, 18)} ${chain.network.nativeSymbol}`
  return {
    ok: true,
    detail: balance > 0n ? `${holding} for gas.` : `${holding}, so payments need --relayer.`,
  }
}

async function checkWallet(session: Session, chain: OpenChain, name: string): Promise<Omit<Check, 'name'>> {
  const { sotto } = await openSotto(session, chain, { wallet: await openWallet(session, name) })
  const path = join(session.home, 'wallets', `${name}.json`)
  if (process.platform !== 'win32' && statSync(path).mode & 0o077)
    return {
      ok: false,
      detail: 'Other users of this machine can read the keystore.',
      hint: `Run: chmod 600 ${path}`,
    }
  return (await sotto.diagnose(session.task)).find((check) => check.name === 'store')!
}
