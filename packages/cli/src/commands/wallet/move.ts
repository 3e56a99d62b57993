import { type Balance, createMnemonic } from '@sotto/sdk'
import { moveFunds } from '@sotto/sdk/internal'
import { openChain } from '../../chain/openChain.js'
import { openSotto } from '../../chain/openSotto.js'
import { assetNamer, showAmount } from '../../chain/tokens.js'
import { errors } from '../../errors.js'
import { addWallet, openWallet, walletsOf } from '../../home/wallets.js'
import type { Session } from '../../program/session.js'
import { DRY_RUN, type SendFlags } from '../../spending/spendIntent.js'
import { describeWords } from './add.js'

const totalOf = ({ available, pending, reserved, frozen = 0n }: Balance): bigint =>
  available + pending + reserved + frozen

/** Sends every asset to the wallet `name`, which is made if need be, so a second run carries on from the first. */
export async function move(session: Session, name: string, options: SendFlags): Promise<void> {
  const wallets = walletsOf(session)
  const others = wallets.names().filter((other) => other !== name)
  const old = await openWallet(session, session.flags.wallet ?? (others.length === 1 ? others[0] : undefined))
  if (old.access !== 'spending')
    throw errors.WALLET_ACCESS(`Wallet ${old.name} is watch-only, so it cannot move funds.`)
  const existing = wallets.has(name) ? await openWallet(session, name) : undefined
  if (existing?.address === old.address)
    throw errors.NAME_TAKEN(`Wallet ${name} has the same keys as wallet ${old.name}.`)

  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain, { ...options, wallet: old })
  const balances = await sotto.getBalances(session.task)
  const tokenOf = await assetNamer(chain, sotto, session.task)
  const show = (balance: Balance): string => showAmount(totalOf(balance), tokenOf(balance))
  const headline = `Move everything on ${chain.network.name} from wallet ${old.name} to ${existing ? '' : 'a new '}wallet ${name}:`
  if (
    !(await session.confirm(
      [headline, ...(balances.length > 0 ? balances.map(show) : ['nothing'])].join('\n  '),
    ))
  )
    return session.print({ dryRun: true, balances }, DRY_RUN)

  const mnemonic = existing ? undefined : createMnemonic()
  const fresh = existing ?? (await addWallet(session, name, { mnemonic: mnemonic! }))
  // Standard error may be a log, so the words go only where the result goes.
  const words = mnemonic ? `Created wallet ${name}. ${describeWords(mnemonic)}\n` : ''
  const { txHashes, refusals, dust } = await moveFunds(sotto, {
    to: fresh.address,
    timeout: options.timeout,
    ...session.task,
  })
  const left = (await sotto.getBalances(session.task)).map((balance) => {
    const { assetId } = balance
    const isDust = dust.has(assetId) && totalOf(balance) === balance.available
    const reason = isDust
      ? 'It costs more to move than it is worth.'
      : (refusals.get(assetId)?.message ?? balance.refusal?.reason ?? 'It is held by an operation.')
    return { ...tokenOf(balance), amount: totalOf(balance), isDust, reason: `${show(balance)}: ${reason}` }
  })
  const stillThere = `Still in wallet ${old.name}:\n  ${left.map(({ reason }) => reason).join('\n  ')}`

  // Dust is no failure where the funds that it lay beside have moved.
  const failure =
    left.some(({ isDust }) => !isDust || txHashes.length === 0) && errors.FUNDS_LEFT_BEHIND(stillThere)
  const error = failure ? { code: failure.code, message: failure.message, hint: failure.hint } : undefined
  const outcome = error
    ? `${error.message}\n${error.hint}`
    : `${left.length > 0 ? `${stillThere}\nMoved everything else.` : 'Moved everything.'} Give payers the new address, and run \`sotto register\` again if you had.`
  session.print(
    { name, address: fresh.address, mnemonic, txHashes, left, error },
    `${words}Address: ${fresh.address}\n${outcome}`,
  )
  if (error) process.exitCode = 1
}
