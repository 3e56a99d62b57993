import { parsePublicAddress } from '@sotto/sdk'
import { createPolicy, formatAuditorKey, parseAuditorKey } from '@sotto/sdk/compliance'
import { describeEngine, encodeBinding, getListOfEngine } from '@sotto/sdk/internal'
import { type Command, Option } from 'commander'
import { openAccount } from '../../chain/openAccount.js'
import { errors } from '../../errors.js'
import { action, dryRunOption } from '../../program/action.js'
import { count } from '../../program/output.js'
import type { Session } from '../../program/session.js'
import { describe } from '../../spending/intent.js'
import { DRY_RUN } from '../../spending/spendIntent.js'
import { type AdminFlags, adminOptions, callAsAdmin } from '../admin/callAsAdmin.js'
import { doorsText } from './changeDoors.js'
import { confirmWork, openTarget, type TokenOption, tokenCommand } from './target.js'

type Flags = TokenOption & { auditor?: string; open?: boolean; denylist?: boolean; defaultDeny?: boolean }

const FOR_GOOD = 'From then on it takes no open deposits in this vault, and that cannot be undone.'

export function defineRegister(parent: Command): void {
  tokenCommand(parent, 'register', 'Deploy a policy for a token, with you as its issuer')
    .option('--auditor <key>', 'the public key from `sotto audit keygen`; it makes the token regulated')
    .option('--denylist', 'allow everyone until denied, instead of nobody until allowed')
    .addOption(
      new Option('--open', 'no list and no auditor: only rules on deposits and withdrawals').conflicts([
        'auditor',
        'denylist',
      ]),
    )
    .option('--default-deny', 'refuse a deposit or withdrawal unless some rule allows it')
    .addOption(dryRunOption())
    .action(action(register))
  adminOptions(
    tokenCommand(
      parent,
      'bind <engine>',
      "As the vault's admin, bind a token to the engine that its issuer deployed",
    ).option('--open', 'the policy has no list and no auditor'),
  ).action(action(bind))
}

async function register(session: Session, flags: Flags): Promise<void> {
  if (flags.auditor === undefined && !flags.open)
    throw errors.USAGE(
      'Give --auditor for a regulated token, or --open for one with rules on its doors only.',
    )
  const auditorKey = flags.auditor === undefined ? undefined : parseAuditorKey(flags.auditor)
  const target = await openTarget(session, flags)
  const { chain, token, parameters } = target
  const list = auditorKey && (flags.denylist ? 'denylist' : 'allowlist')
  const headline = auditorKey
    ? `Regulate ${token.symbol}. ${FOR_GOOD}`
    : `Give ${token.symbol} an open policy.`
  const preview = describe(headline, [
    ['Token', token.token],
    ['Issuer', openAccount(chain).account.address],
    ['List', list],
    ['Auditor', auditorKey && formatAuditorKey(auditorKey)],
  ])
  const created = await confirmWork(session, target, preview, (context) =>
    createPolicy(context, { ...parameters, auditorKey, list, defaultAllow: !flags.defaultDeny }),
  )
  if (!created) return session.print({ dryRun: true }, DRY_RUN)
  const { engine, txHash = null, admin } = created
  const text = txHash
    ? `Registered ${token.symbol} with engine ${engine} in ${txHash}`
    : `Deployed engine ${engine}. It takes effect once the vault's admin, ${admin}, runs:\n  sotto policy bind ${engine} --token ${token.token}${auditorKey ? '' : ' --open'}`
  session.print({ engine, txHash, admin }, text)
}

async function bind(
  session: Session,
  engineText: string,
  flags: TokenOption & AdminFlags & { open?: boolean },
): Promise<void> {
  const engine = parsePublicAddress(engineText)
  const target = await openTarget(session, flags)
  const { context, token, parameters } = target
  const { issuer, auditors, auditorKeySource, rules, defaultAllow } = await describeEngine(context, engine)
  const auditor = auditors.at(-1) && formatAuditorKey(auditors.at(-1)!.publicKey)
  const list = auditor && (await getListOfEngine(context, engine, parameters))
  const headline = flags.open
    ? `Bind ${token.symbol} to an open policy.`
    : `Bind ${token.symbol} as regulated. ${FOR_GOOD}`
  const preview = describe(headline, [
    ['Token', token.token],
    ['Engine', engine],
    ['Issuer', `${issuer}, who can then stop the token's new notes`],
    ['Auditor', auditor],
    ['Auditor key source', auditorKeySource],
    ['List', list && `${list.kind}, naming ${count(list.holders.length, 'holder')}`],
    ['Doors', `${doorsText(defaultAllow)}; rules: ${rules.map(({ name }) => name).join(', ') || 'none'}`],
  ])
  await callAsAdmin(session, target.chain, flags, {
    data: await encodeBinding(context, { ...parameters, engine, regulated: !flags.open }),
    preview,
    done: `Bound ${token.symbol}`,
    facts: { issuer, auditor, list: list?.kind },
  })
}
