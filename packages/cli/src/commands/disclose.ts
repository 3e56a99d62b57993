import { MAX_VALUE, toHex, toWord } from '@sotto/protocol/internal'
import { defaultProver } from '@sotto/prover'
import { parseAmount } from '@sotto/sdk'
import {
  type Claim,
  checkDisclosure,
  createChallenge,
  type Disclosure,
  proveBalance,
  proveComparison,
  serializeDisclosure,
} from '@sotto/sdk/disclosure'
import type { ResolvedToken } from '@sotto/sdk/internal'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { contextOf, openSotto } from '../chain/openSotto.js'
import { idOption, resolveToken, showAmount, tokenInfo } from '../chain/tokens.js'
import { writePrivateFile } from '../home/files.js'
import { action } from '../program/action.js'
import type { Session } from '../program/session.js'
import { readDisclosure, readReceipt } from './disclose/files.js'

type ProveOptions = { challenge: string; out: string }

export default function define(command: Command): void {
  command.description('Prove what you hold without showing it, or check such a proof')
  const proving = (name: string, description: string): Command =>
    command
      .command(name)
      .description(description)
      .requiredOption('--challenge <text>', 'the text that the checker gave you')
      .requiredOption('--out <file>', 'where to write the disclosure')

  command
    .command('challenge')
    .description('Make a challenge to give to a holder')
    .action(action(showChallenge))
  proving('balance', 'Prove that you hold unspent notes worth at least an amount')
    .argument('<amount>', 'the least that they are worth, in whole tokens')
    .argument('<token>', 'a symbol or an address')
    .option('--at-most <amount>', 'the most that those notes are worth')
    .addOption(idOption())
    .action(action(discloseBalance))
  proving('compare', 'Prove that a note of yours is worth at least another note')
    .argument('<receipt>', 'the receipt of your unspent note')
    .argument('<other>', "the other note's receipt")
    .action(action(discloseComparison))
  command
    .command('check')
    .description('Check a disclosure against the chain; it needs no wallet')
    .argument('<file>', 'the disclosure')
    .requiredOption('--challenge <text>', 'the text that you gave the holder')
    .action(action(check))
}

function showChallenge(session: Session): void {
  const challenge = createChallenge()
  session.print({ challenge }, challenge)
}

function save(session: Session, disclosure: Disclosure, file: string): void {
  writePrivateFile(file, `${serializeDisclosure(disclosure)}\n`)
  session.print(
    { file, claim: disclosure.claim },
    `Wrote ${file}. Whoever reads it will see when these notes are spent.`,
  )
}

async function discloseBalance(
  session: Session,
  amount: string,
  symbol: string,
  options: ProveOptions & { atMost?: string; id?: bigint },
): Promise<void> {
  const { challenge, out, atMost, id } = options
  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain)
  const token = await resolveToken(chain, symbol, { id, sotto, ...session.task })
  const minimum = parseAmount(amount, token.decimals)
  const maximum = atMost === undefined ? undefined : parseAmount(atMost, token.decimals)
  save(
    session,
    await proveBalance(sotto, {
      token: token.token,
      id: token.id,
      minimum,
      maximum,
      challenge,
      ...session.task,
    }),
    out,
  )
}

async function discloseComparison(
  session: Session,
  own: string,
  other: string,
  { challenge, out }: ProveOptions,
): Promise<void> {
  const [subject, reference] = [readReceipt(own), readReceipt(other)]
  const { sotto } = await openSotto(session, openChain(session))
  save(session, await proveComparison(sotto, { subject, reference, challenge, ...session.task }), out)
}

function describe({ minimum, maximum, subject, reference }: Claim, token: ResolvedToken): string {
  const note = (commitment: bigint): string => `note ${toHex(toWord(commitment))}`
  const least = [
    ...(reference ? [`as much as ${note(reference)}`] : []),
    ...(minimum || !reference ? [showAmount(minimum, token)] : []),
  ]
  const most = maximum === MAX_VALUE ? '' : `, and at most ${showAmount(maximum, token)}`
  return `The holder can spend ${subject ? `${note(subject)}, which is` : 'notes that are'} unspent now and worth at least ${least.join(' plus ')}${most}.`
}

async function check(session: Session, file: string, { challenge }: { challenge: string }): Promise<void> {
  const disclosure = readDisclosure(file)
  const chain = openChain(session)
  const context = { ...contextOf(chain), prover: defaultProver() }
  const { asset, ...claim } = await checkDisclosure(context, { disclosure, challenge, ...session.task })
  const token = { ...(await tokenInfo(chain, asset.token)), id: asset.id }
  session.print(
    { valid: true, ...token, ...claim },
    `Valid. ${describe(claim, token)}\nToken: ${token.token}`,
  )
}
