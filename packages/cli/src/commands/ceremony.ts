import { resolve } from 'node:path'
import {
  closeCeremony,
  compileCircuit,
  contributeToCeremony,
  exportCeremony,
  startCeremony,
  type Transcript,
  verifyCeremony,
} from '@sotto/artifacts/internal'
import { findCeremonyCore } from '@sotto/prover/internal'
import { quoteText } from '@sotto/sdk/internal/text'
import type { Command } from 'commander'
import { action, integerBetween } from '../program/action.js'
import { count } from '../program/output.js'
import type { Session } from '../program/session.js'

const PTAU = ['--ptau <file>', 'the public powers-of-tau file, prepared for phase 2'] as const

export default function define(command: Command): void {
  command.description("Make a circuit's key for real money, with many contributors")
  const step = (name: string, description: string): Command =>
    command.command(name).description(description).argument('<dir>', "the ceremony's folder")

  step('start', 'Derive the first key of one circuit')
    .requiredOption('--circuit <name>', 'as `sotto circuits info` lists it')
    .requiredOption(...PTAU)
    .action(action(start))
  step('contribute', 'Mix a secret of your own into the key')
    .requiredOption('--name <text>', 'how the transcript lists you')
    .action(action(contribute))
  step('beacon', 'Close the ceremony with a public random value')
    .requiredOption('--hash <hex>', 'the value, 32 bytes or more')
    .requiredOption('--name <text>', 'where it comes from, such as "Ethereum block 25000000"')
    .option('--iterations <n>', 'hash it 2^n times', integerBetween(10, 24), 10)
    .action(action(beacon))
  step('verify', 'Check the key against the circuit, the powers of tau and the transcript')
    .requiredOption(...PTAU)
    .action(action(verify))
  step('export', 'Verify a closed ceremony, and add its key and verifier to a folder of keys')
    .requiredOption(...PTAU)
    .requiredOption('--out <dir>', 'the folder of keys')
    .action(action(exportKey))
}

const optionsOf = ({ task }: Session) => ({ ...task, findCore: findCeremonyCore })

function report(session: Session, transcript: Transcript, remark: string): void {
  const { circuit, powersOfTau, contributions } = transcript
  const lines = contributions.flatMap(({ name, hash, beacon }, i) => [
    `${i + 1}. ${quoteText(name)}${beacon ? `, a beacon: ${beacon.hash} hashed 2^${beacon.iterationsLog2} times` : ''}`,
    `   ${hash}`,
  ])
  const heading = `${circuit}, with ${count(contributions.length, 'contribution')}, from the powers of tau whose BLAKE2b-512 is`
  session.print(transcript, [heading, `   ${powersOfTau}`, ...lines, '', remark].join('\n'))
}

async function start(
  session: Session,
  folder: string,
  { circuit: name, ptau }: { circuit: string; ptau: string },
): Promise<void> {
  const circuit = await compileCircuit(name, session.task)
  const transcript = await startCeremony({ folder, circuit, ptau, ...optionsOf(session) })
  report(
    session,
    transcript,
    `Compare that hash with the file's published one, then pass ${folder} to the first contributor.`,
  )
}

async function contribute(session: Session, folder: string, { name }: { name: string }): Promise<void> {
  const transcript = await contributeToCeremony({ folder, name, ...optionsOf(session) })
  report(
    session,
    transcript,
    `The last hash is yours. Publish it under your own name, and pass ${folder} on.`,
  )
}

async function beacon(
  session: Session,
  folder: string,
  { hash, name, iterations }: { hash: string; name: string; iterations: number },
): Promise<void> {
  const transcript = await closeCeremony({
    folder,
    name,
    hash,
    iterationsLog2: iterations,
    ...optionsOf(session),
  })
  report(session, transcript, 'The ceremony is closed. `sotto ceremony export` writes its key.')
}

async function verify(session: Session, folder: string, { ptau }: { ptau: string }): Promise<void> {
  const transcript = await verifyCeremony({ folder, ptau, ...optionsOf(session) })
  const isSecret = transcript.contributions.some(({ beacon }) => !beacon)
  const verdict = isSecret
    ? 'Anyone can claim a name, so compare the hashes with the published ones.'
    : 'It has had no secret contribution, so it is not yet safe.'
  report(session, transcript, `The key checks. ${verdict}`)
}

async function exportKey(
  session: Session,
  folder: string,
  { ptau, out }: { ptau: string; out: string },
): Promise<void> {
  const { circuit, keyHash } = await exportCeremony({ folder, ptau, out, ...optionsOf(session) })
  const keys = resolve(out)
  session.print(
    { keys, circuit, keyHash },
    `${circuit}  ${keyHash}\nOnce ${keys} has every circuit, set SOTTO_KEYS to it to deploy and to pay.`,
  )
}
