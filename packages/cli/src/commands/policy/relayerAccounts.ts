import { parsePublicAddress } from '@sotto/sdk'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import { Option } from 'commander'
import type { Address } from 'viem'
import type { Session } from '../../program/session.js'

export const relayersOption = (description: string): Option =>
  new Option(
    '--relayer <relayer>',
    `${description}: its URL, or the 0x account of its fees; repeatable`,
  ).argParser((text: string, earlier: string[] = []) => [...earlier, text])

/** The accounts at which these relayers take their fees. */
export const relayerAccounts = (session: Session, relayers: readonly string[] = []): Promise<Address[]> =>
  Promise.all(
    relayers.map(async (relayer) =>
      /^0x/i.test(relayer)
        ? parsePublicAddress(relayer)
        : (await relayerSubmitter({ url: relayer }).info(session.task)).fees.recipient,
    ),
  )
