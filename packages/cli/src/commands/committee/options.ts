import { parsePublicAddress, type SottoContext } from '@sotto/sdk'
import type { CommitteeAction } from '@sotto/sdk/committee'
import { describePolicy, type PolicyDescription } from '@sotto/sdk/compliance'
import { InvalidArgumentError, Option } from 'commander'
import { type Hex, isHex } from 'viem'
import type { AccountClient } from '../../chain/openAccount.js'
import { openAccount } from '../../chain/openAccount.js'
import { openChain } from '../../chain/openChain.js'
import { contextOf } from '../../chain/openSotto.js'
import type { RehearseOptions } from '../../chain/rehearseWith.js'
import { rehearseWith } from '../../chain/rehearseWith.js'
import type { Session } from '../../program/session.js'
import { openTarget } from '../policy/target.js'

export const committeeOption = (): Option =>
  new Option('--committee <address>', "the committee's contract")
    .env('SOTTO_COMMITTEE')
    .argParser((text) => parsePublicAddress(text))
    .makeOptionMandatory()

export function parseCalldata(text: string): Hex {
  if (isHex(text) && text.length % 2 === 0) return text
  throw new InvalidArgumentError('It takes bytes in hex, after 0x.')
}

export async function findPolicy(
  session: Session,
  token: string,
): Promise<PolicyDescription & { symbol: string }> {
  const target = await openTarget(session, { token })
  return { ...(await describePolicy(target.context, target.parameters)), symbol: target.token.symbol }
}

/** For a list update, a context that keeps the list's hashes in the home. */
export async function contextFor(session: Session, action: CommitteeAction): Promise<SottoContext> {
  return action.type === 'list' ? (await openTarget(session, action)).context : contextOf(openChain(session))
}

export const showDate = (seconds: number): string =>
  new Date(seconds * 1000).toISOString().replace('.000', '')

/** Makes the work's checks, shows `preview` and asks, then does the work and prints its result. */
export async function confirmThen<Result>(
  session: Session,
  preview: string,
  work: (client: AccountClient) => Promise<Result>,
  describe: (result: Result) => string,
  options: RehearseOptions = {},
): Promise<void> {
  const client = openAccount(openChain(session))
  if (!session.flags.yes || session.flags.dryRun) await rehearseWith(client, work, options)
  if (!(await session.confirm(preview))) return session.print({ dryRun: true }, 'Dry run: nothing was sent.')
  const result = await work(client)
  session.print(result, describe(result))
}
