import { join } from 'node:path'
import type { SottoContext, TaskOptions } from '@sotto/sdk'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { levelStore } from '@sotto/sdk/node'
import type { Command } from 'commander'
import type { Address } from 'viem'
import { type OpenChain, openChain } from '../../chain/openChain.js'
import { contextOf } from '../../chain/openSotto.js'
import { resolveToken } from '../../chain/tokens.js'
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
  const store = levelStore(join(session.home, 'state', 'lists'), { onWarning })
  const context = { ...contextOf(chain), store, onWarning }
  return { chain, context, token, parameters: { token: token.token, ...session.task } }
}
