import { freshIndex } from '@sotto/protocol/internal'
import type { Keys, PlanRegistrationParameters } from '@sotto/sdk'
import {
  addressAt,
  parseAddress,
  planRegistration,
  registerAddress,
  type SignedRegistration,
  signRegistration,
  submitRegistration,
} from '@sotto/sdk'
import { waitForSuccess } from '@sotto/sdk/internal'
import { checksummed, lowerHex } from '@sotto/sdk/internal/schemas'
import { registerThroughRelayer } from '@sotto/sdk/relayer'
import { type Command, Option } from 'commander'
import type { Address, Hex } from 'viem'
import * as z from 'zod/mini'
import { openAccount } from '../chain/openAccount.js'
import { type OpenChain, openChain } from '../chain/openChain.js'
import { contextOf, relayerOn } from '../chain/openSotto.js'
import { errors } from '../errors.js'
import { readJson, writePrivateFile } from '../home/files.js'
import { openWallet } from '../home/wallets.js'
import { action, dryRunOption } from '../program/action.js'
import type { Session } from '../program/session.js'
import { approveAndExecute } from '../spending/approve.js'
import { describe } from '../spending/intent.js'

type Options = {
  address?: string
  new?: boolean
  remove?: boolean
  out?: string
  submit?: string
  relayer?: string
}

const signedSchema = z.object({
  version: z.literal(1),
  chainId: z.int(),
  registry: checksummed,
  account: checksummed,
  sottoAddress: z.string().check(z.maxLength(160)),
  deadline: z.int().check(z.positive()),
  signature: lowerHex(0, Infinity),
}) satisfies z.ZodMiniType<SignedRegistration>

export default function define(command: Command): void {
  command
    .description('Let people pay your public 0x account privately, by publishing a Sotto address for it')
    .option('--address <address>', "the sotto1… address to publish (default: the wallet's first)")
    .addOption(new Option('--new', 'publish a fresh address of the wallet').conflicts('address'))
    .addOption(new Option('--remove', 'end the registration').conflicts(['address', 'new']))
    .option('--out <file>', 'only sign it, for someone else to send: the account needs no gas')
    .addOption(
      new Option('--submit <file>', "send another account's signed registration").conflicts([
        'address',
        'new',
        'remove',
        'out',
      ]),
    )
    .addOption(
      new Option(
        '--relayer <url>',
        'have a relayer send it; off a local chain that takes SOTTO_RELAYER_API_KEY',
      ).conflicts('out'),
    )
    .addOption(dryRunOption())
    .action(action(register))
}

async function register(session: Session, options: Options): Promise<void> {
  const chain = openChain(session)
  const registry = chain.network.contracts.AddressRegistry
  if (!registry) throw errors.REGISTRY_UNKNOWN(`No address registry is known on ${chain.network.name}.`)
  if (options.submit) return submitSigned(session, chain, registry, options)

  const client = openAccount(chain)
  const { address, keys } = await chooseAddress(session, options)
  const summary = { account: client.account.address, address }
  if (!(await approve(session, chain, { registry, keys, ...summary }))) return
  if (!options.out && options.relayer === undefined)
    return report(session, chain, await registerAddress(client, { registry, address }), summary)
  const signed = await signRegistration(client, { registry, address })
  if (!options.out) return report(session, chain, await send(session, chain, signed, options), summary)
  writePrivateFile(options.out, `${JSON.stringify(signed, null, 2)}\n`)
  session.print(
    { file: options.out, ...summary },
    `Signed. Within a week, anyone can run: sotto register --submit ${options.out}`,
  )
}

async function chooseAddress(
  session: Session,
  options: Options,
): Promise<{ address: string | null; keys?: Keys }> {
  if (options.remove) return { address: null }
  if (options.address !== undefined) return { address: parseAddress(options.address) }
  const { keys } = await openWallet(session)
  return { address: addressAt(keys, options.new ? freshIndex() : 0), keys }
}

async function approve(
  session: Session,
  chain: OpenChain,
  parameters: PlanRegistrationParameters,
): Promise<boolean> {
  const approved = await approveAndExecute(session, contextOf(chain), {
    plan: () => planRegistration(chain.client, parameters),
    describe: ({ account, address }) => preview(account, address),
    toJson: (plan) => plan,
    execute: async () => undefined,
  })
  return approved !== undefined
}

async function submitSigned(
  session: Session,
  chain: OpenChain,
  registry: Address,
  options: Options,
): Promise<void> {
  const file = options.submit!
  const signed = readJson(file, signedSchema, 'a signed registration')
  if (signed.chainId !== chain.network.chainId || signed.registry !== registry)
    throw errors.FILE_MALFORMED(
      `${file} is for the registry ${signed.registry} on chain ${signed.chainId}.`,
      {},
      { hint: 'Choose that network.' },
    )
  const summary = {
    account: signed.account,
    address: signed.sottoAddress === '' ? null : parseAddress(signed.sottoAddress),
  }
  if (!(await approve(session, chain, { registry, ...summary }))) return
  await report(session, chain, await send(session, chain, signed, options), summary)
}

async function send(
  session: Session,
  chain: OpenChain,
  signed: SignedRegistration,
  options: Options,
): Promise<Hex> {
  if (options.relayer === undefined) return submitRegistration(openAccount(chain), signed)
  return (await registerThroughRelayer(relayerOn(chain, options), signed, session.task)).txHash
}

function preview(account: Address, address: string | null): string {
  if (address === null) return `End the registration of ${account}.`
  return describe(
    'Register. Everyone will see that these two belong together, but not what the address is paid.',
    [
      ['Account', account],
      ['Address', address],
    ],
  )
}

async function report(
  session: Session,
  { client }: OpenChain,
  hash: Hex,
  summary: { address: string | null },
): Promise<void> {
  const { transactionHash: txHash } = await waitForSuccess([client], { hash })
  session.print({ txHash, ...summary }, `${summary.address === null ? 'Ended' : 'Registered'} in ${txHash}`)
}
