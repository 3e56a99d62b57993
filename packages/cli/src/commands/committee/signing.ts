import {
  approveProposal,
  checkProposal,
  parseApproval,
  parseProposal,
  submitProposal,
} from '@sotto/sdk/committee'
import type { Command } from 'commander'
import { openChain } from '../../chain/openChain.js'
import { action, dryRunOption } from '../../program/action.js'
import type { Session } from '../../program/session.js'
import { describeProposal } from './describe.js'
import { readFile, writeFile } from './files.js'
import { confirmThen, contextFor } from './options.js'
import { openSeat } from './seat.js'

export function defineSigning(command: Command): void {
  command
    .command('sign <proposal>')
    .description('Check a proposal against the chain, show it, and sign it')
    .option('--out <file>', 'the signature; NAME.approval.json by default')
    .action(action(sign))

  command
    .command('submit <proposal> <approvals...>')
    .description("Aggregate the members' signatures, and send the proposal")
    .addOption(dryRunOption())
    .action(action(submit))
}

async function sign(session: Session, path: string, { out }: { out?: string }): Promise<void> {
  const proposal = readFile(path, parseProposal)
  const chain = openChain(session)
  const context = await contextFor(session, proposal.action)
  await checkProposal(context, proposal)
  const { keys, hasWitnessed } = await openSeat(session)
  if ('group' in proposal.action && !hasWitnessed(proposal.action.group)) {
    session.note(
      "Warning: this home did not see that group's ceremony, so it cannot tell that its members hold the key.",
    )
  }
  await session.confirm(await describeProposal(chain, proposal))
  const file = out ?? `${keys.member.name}.approval.json`
  writeFile(file, await approveProposal(context, { proposal, keys }))
  session.print({ file }, `Signed, in ${file}.`)
}

async function submit(session: Session, path: string, approvalPaths: string[]): Promise<void> {
  const proposal = readFile(path, parseProposal)
  const approvals = approvalPaths.map((each) => readFile(each, parseApproval))
  const chain = openChain(session)
  await checkProposal(await contextFor(session, proposal.action), proposal)
  return confirmThen(
    session,
    await describeProposal(chain, proposal),
    (client) => submitProposal(client, { proposal, approvals }),
    ({ txHash }) => `Done in ${txHash}`,
  )
}
