import type { SottoContext, TaskOptions } from '@sotto/sdk'
import { rehearse } from '@sotto/sdk'
import type { ResolvedToken } from '@sotto/sdk/internal'
import type { Command } from 'commander'
import type { Address } from 'viem'
import { openAccount } from '../../chain/openAccount.js'
import { type OpenChain, openChain } from '../../chain/openChain.js'
import { contextOf } from '../../chain/openSotto.js'
import { resolveToken } from '../../chain/tokens.js'
import { openStore } from '../../home/stores.js'
import { canAsk } from '../../program/prompts.js'
import type { Session } from '../../program/session.js'

export type TokenOption = { token: string }

/** The token that a command is about. `parameters` are what each of the SDK's policy actions takes. */
export type Target = {
  chain: OpenChain
  context: SottoContext
  token: ResolvedToken
  parameters: TaskOptions & { token: Address }
}

export const tokenCommand = (parent: Command, usage: string, description: string): Command =>
  parent.command(usage).description(description).requiredOption('--token <token>', 'a symbol or an address')

export async function openTarget(session: Session, options: TokenOption & { id?: bigint }): Promise<Target> {
  const chain = openChain(session)
  const token = await resolveToken(chain, options.token, { id: options.id, anyId: true, ...session.task })
  const onWarning = (message: string): void => session.note(`Warning: ${message}`)
  const store = openStore(session, 'lists')
  const context = { ...contextOf(chain), store, onWarning }
  return { chain, context, token, parameters: { token: token.token, ...session.task } }
}

/**
 * Shows `preview` and asks, then does `work`. Where the user might yet say no, the work is first rehearsed, so
 * that nobody approves what would be refused. It gives nothing in a dry run.
 */
export async function confirmWork<Result>(
  session: Session,
  { chain, context }: Pick<Target, 'chain' | 'context'>,
  preview: string,
  work: (context: SottoContext) => Promise<Result>,
): Promise<Result | undefined> {
  openAccount(chain)
  if (!session.flags.yes || session.flags.dryRun) await rehearse(context, work)
  return (await session.confirm(preview)) ? work(context) : undefined
}

/** For a command that a script may run without --yes: it shows its review, and asks only on a terminal. */
export function askingOnTerminal(session: Session): Session {
  if (session.flags.dryRun || canAsk()) return session
  const confirm = async (preview: string): Promise<boolean> => {
    session.note(preview)
    return true
  }
  return { ...session, flags: { ...session.flags, yes: true }, confirm }
}
