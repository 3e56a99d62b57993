// Takes each constraint line out of the circuits in turn, and runs the checks of soundness.test.ts on what is left.
// Arguments narrow it to files or lines: `slot.circom`, `audit.circom:41`.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { runCircom } from '../../packages/artifacts/src/circom.js'
import { readSources } from '../../packages/artifacts/src/sources.js'
import { forge, type Steps, type Subject } from './forgery.fixture.js'
import {
  buildLenientCircuit,
  LENIENT_FLAGS,
  lenientCircuit,
  openLenientCircuit,
} from './lenientCircuit.fixture.js'
import { type Mutant, mutantsOf } from './mutants.js'
import { isInverseOfZero, liesFor, SUBJECTS } from './soundness.fixture.js'

const REGULATED_ONLY = /^(audit|interval|keyAgreement|listed|policy)\./
const HONEST: Steps = {}
const forgeries = new Map<Subject, Map<Steps, Awaited<ReturnType<typeof forge>>>>(
  SUBJECTS.map((s) => [s, new Map()]),
)

async function originalForgery(subject: Subject, steps: Steps): ReturnType<typeof forge> {
  const known = forgeries.get(subject)!
  if (!known.has(steps)) known.set(steps, await forge(await lenientCircuit(subject), subject, steps))
  return known.get(steps)!
}

/** How a test fails on the mutant, if one does. */
async function failureOn(subject: Subject, mutant: Mutant, folder: string): Promise<string | undefined> {
  const { file, text, component } = mutant
  const sources = readSources(subject, { [file]: text })
  if (!sources.files.has(file) || (subject === 'open-transfer' && REGULATED_ONLY.test(file))) return undefined
  await runCircom({ sources, folder, flags: component ? LENIENT_FLAGS : ['--O0', '--r1cs'] })
  const circuit = openLenientCircuit(subject, component ? folder : await buildLenientCircuit(subject), folder)
  const forgeWith = (steps: Steps) =>
    component ? forge(circuit, subject, steps) : originalForgery(subject, steps)

  const honest = await forgeWith(HONEST)
  if (circuit.refusers(honest.witness).length > 0) throw new Error('The mutant refuses the honest witness.')
  const [open] = circuit.undetermined(honest.signals, honest.witness).filter((name) => !isInverseOfZero(name))
  if (open) return `leaves ${open} open`

  let noticed: string | undefined
  for (const lie of liesFor(subject)) {
    if (component && (lie.wires || !lie.refusedBy.some((path) => path.split('.').includes(component))))
      continue
    const refusers = circuit.refusers((await forgeWith(lie)).witness)
    if (refusers.length === 0) return `accepts ${lie.name}`
    if (!isDeepStrictEqual(refusers, lie.refusedBy)) noticed = `only other lines refuse ${lie.name}`
  }
  return noticed
}

const wanted = process.argv.slice(2)
const mutants = readdirSync('circuits')
  .filter((file) => file.endsWith('.circom'))
  .flatMap((file) => mutantsOf(file, readFileSync(join('circuits', file), 'utf8')))
  .filter(
    ({ file, line }) => wanted.length === 0 || wanted.includes(file) || wanted.includes(`${file}:${line}`),
  )

const folder = mkdtempSync(join(tmpdir(), 'sotto-mutant-'))
let survivors = 0
try {
  for (const mutant of mutants) {
    let failure: string | undefined
    for (const subject of SUBJECTS) failure ??= await failureOn(subject, mutant, folder)
    if (!failure) survivors++
    console.log(
      `${mutant.file}:${mutant.line}  ${mutant.statement.slice(0, 70)}\n    ${failure ?? 'SURVIVES'}`,
    )
  }
} finally {
  rmSync(folder, { recursive: true, force: true })
}
console.log(`${mutants.length} mutants, of which ${survivors} survive`)
process.exitCode = survivors > 0 || mutants.length === 0 ? 1 : 0
