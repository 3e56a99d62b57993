// Takes each constraint line out of the circuits in turn, and runs the checks of soundness.test.ts on what is left.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Row, violatedRows } from './constraints.fixture.js'
import { forge, type Subject } from './forgery.fixture.js'
import { type LenientCircuit, lenientCircuit } from './lenientCircuit.fixture.js'
import { type Line, markLines, rowsByLine } from './mutants.js'
import { isInverseOfZero, liesFor, SUBJECTS } from './soundness.fixture.js'

const lines: Line[] = []
const marked = Object.fromEntries(
  readdirSync('circuits')
    .filter((file) => file.endsWith('.circom'))
    .map((file) => [file, markLines(file, readFileSync(join('circuits', file), 'utf8'), lines)]),
)

/** Gives the way in which a test fails once `line`'s rows are gone. `outright` is false if other lines still refuse. */
async function createJudge(subject: Subject, circuit: LenientCircuit) {
  const honest = await forge(circuit, subject)
  const openIn = (rows: Row[]): string | undefined =>
    circuit
      .undetermined({ ...honest.signals, marker: 0n }, honest.witness, rows)
      .find((name) => !isInverseOfZero(name) && !name.endsWith('.marker'))
  if (circuit.refusers(honest.witness).length > 0 || openIn(circuit.rows))
    throw new Error(`${subject} fails its tests with no line taken out.`)
  const lies: { name: string; violated: Row[] }[] = []
  for (const lie of liesFor(subject))
    lies.push({
      name: lie.name,
      violated: violatedRows(circuit.rows, (await forge(circuit, subject, lie)).witness),
    })

  return (line: Line, gone: Set<Row>): { outright: boolean; how: string } | undefined => {
    const left = (rows: Row[]): Row[] => rows.filter((row) => !gone.has(row))
    const accepted = lies.find(({ violated }) => violated.length > 0 && left(violated).length === 0)
    if (accepted) return { outright: true, how: `accepts ${accepted.name}` }
    const open = line.component ? undefined : openIn(left(circuit.rows))
    if (open) return { outright: true, how: `leaves ${open} open` }
    const weakened = lies.find(
      ({ violated }) => circuit.ownersOf(left(violated)).length < circuit.ownersOf(violated).length,
    )
    return weakened && { outright: false, how: `leaves it to other lines to refuse ${weakened.name}` }
  }
}

const verdicts = new Map<number, { outright: boolean; how: string }>()
for (const subject of SUBJECTS) {
  console.error(`Mutating ${subject}`)
  const circuit = await lenientCircuit(subject, marked)
  const judge = await createJudge(subject, circuit)
  for (const [index, gone] of rowsByLine(circuit.rows, circuit.fullNames, lines)) {
    const verdict = verdicts.get(index)?.outright ? undefined : judge(lines[index]!, gone)
    if (verdict) verdicts.set(index, verdict)
  }
}

for (const [index, { file, number, statement }] of lines.entries())
  console.log(`${file}:${number}  ${statement.slice(0, 80)}\n    ${verdicts.get(index)?.how ?? 'SURVIVES'}`)
console.log(`${lines.length} lines, of which ${lines.length - verdicts.size} can go with no test failing`)
process.exitCode = verdicts.size < lines.length ? 1 : 0
