import { parseAmount, type SottoConfig, type TokenInfo } from '@sotto/sdk'
import { indexerSource, type RelayerSubmitter, relayerSubmitter, remoteProver } from '@sotto/sdk/relayer'
import type { Command } from 'commander'
import type { Address } from 'viem'
import { errors } from '../errors.js'
import { dryRunOption } from '../program/action.js'
import type { Network } from './openChain.js'

export type RelayerFlags = { relayer?: string; maxFee?: string }

export function addRelayerOptions(command: Command): Command {
  return command
    .option(
      '--relayer <url>',
      'send through a relayer, so that you need no gas and no account of yours shows',
    )
    .option(
      '--max-fee <amount>',
      'the most that the relayer may take for one operation, in whole tokens (default: 5% of the amount)',
    )
}

/** A subcommand that sends something, from the user's account or through a relayer. */
export const addSendingCommand = (parent: Command, name: string, description: string): Command =>
  addRelayerOptions(parent.command(name).description(description)).addOption(dryRunOption())

/** The relayer of --relayer. --max-fee is typed in whole tokens of whichever token pays the fee. */
export function relayerFor(
  { relayer, maxFee }: RelayerFlags,
  tokenAt: (token: Address) => Promise<Pick<TokenInfo, 'decimals'>>,
): RelayerSubmitter {
  if (relayer === undefined) throw errors.USAGE('Give a relayer with --relayer URL.')
  return relayerSubmitter({
    url: relayer,
    apiKey: process.env.SOTTO_RELAYER_API_KEY || undefined,
    maxFee:
      maxFee === undefined
        ? undefined
        : async (token) => parseAmount(maxFee, (await tokenAt(token)).decimals, { allowZero: true }),
  })
}

/** What a wallet takes from a relayer, if it is asked to: submitting, indexing and proving, each by itself. */
export function servicesOf(
  network: Network,
  flags: RelayerFlags,
  tokenAt: (token: Address) => Promise<TokenInfo>,
): Pick<SottoConfig, 'submitter' | 'source' | 'prover'> {
  const { SOTTO_INDEXER_URL, SOTTO_PROVER_URL, SOTTO_PROVER_TOKEN = '' } = process.env
  const indexerUrl = SOTTO_INDEXER_URL || network.indexerUrl
  const services: ReturnType<typeof servicesOf> = {}
  if (indexerUrl) services.source = indexerSource({ url: indexerUrl })
  if (SOTTO_PROVER_URL) services.prover = remoteProver({ url: SOTTO_PROVER_URL, token: SOTTO_PROVER_TOKEN })
  if (flags.relayer !== undefined || flags.maxFee !== undefined)
    services.submitter = relayerFor(flags, tokenAt)
  return services
}
