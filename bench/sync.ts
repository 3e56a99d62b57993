// A whole sync (decode, digest, trial decryption, tree, encrypted store), and making and receiving a note, against bare
// X25519 in the same process.
import { builtForms, measureOn } from './forms.js'
import type { Measured } from './sync/measure.js'
import type { NoteCosts } from './sync/measureNotes.js'

const SYNC = new URL('./sync/measure.ts', import.meta.url)
const NOTES = new URL('./sync/measureNotes.ts', import.meta.url)
const OWN_NOTES = 4000

const forms = await builtForms()
const rounded = (value: number, digits = 2): number => Number(value.toFixed(digits))

function syncRows(form: string, sizes: number[]): object[] {
  let oneThread = 0
  return [[sizes[0]!, 1], ...sizes.map((notes) => [notes, 2])].map(([notes, threads]) => {
    const { seconds, cpu, bareRate, peakMegabytes } = measureOn<Measured>(form, SYNC, notes!, threads!)
    const rate = notes! / seconds
    oneThread ||= rate
    return {
      form,
      notes,
      threads,
      seconds: rounded(seconds, 1),
      'notes/s': Math.round(rate),
      'bare X25519/s': Math.round(bareRate),
      'of bare': rounded(rate / bareRate),
      'the same by CPU time': rounded(notes! / cpu / bareRate),
      'of one thread': notes === sizes[0] ? rounded(rate / oneThread) : '',
      'peak MB': Math.round(peakMegabytes),
    }
  })
}

console.log('Sync from a synthetic source. The wasm rows have no addon, so OpenSSL scans.')
console.log(
  'Targets: on one thread, 2.5 of bare X25519 with IFMA and 0.9 without; on two, 1.7 of one; flat memory.',
)
console.table(forms.flatMap((form, i) => syncRows(form, i === 0 ? [300_000, 1_000_000] : [100_000])))

console.log(
  'One note, in bare X25519 operations of CPU time. Receiving is a whole sync of own notes, with their rows in the store.',
)
console.log('Targets: 15 to receive, and 20 to make.')
console.table(
  forms.map((form) => {
    // Each transfer pays the wallet one note, and a stranger another.
    const { cpu, bareRate } = measureOn<Measured>(form, SYNC, 2 * OWN_NOTES, 1, 1)
    const { costs } = measureOn<NoteCosts>(form, NOTES)
    const entries = Object.entries({ receive: (cpu * bareRate) / OWN_NOTES, ...costs })
    return { form, ...Object.fromEntries(entries.map(([name, cost]) => [name, rounded(cost, 1)])) }
  }),
)
