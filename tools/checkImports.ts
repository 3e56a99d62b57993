// Keeps imports pointing one way, between packages and between the SDK's layers; `node:` out of what a browser loads;
// internals out of the examples; and error codes typed.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { layerFaults } from './imports/layers.js'
import { untypedCodeFaults } from './imports/untypedCodes.js'
import { packageNames, sourceFiles } from './sourceFiles.js'

/** A package may import only those before it. */
const ORDER = ['protocol', 'artifacts', 'prover', 'sdk', 'react', 'web', 'relayer', 'cli']
const NODE_ONLY_ENTRIES = [
  '@sotto/sdk/node',
  '@sotto/sdk/deploy',
  '@sotto/sdk/testing',
  '@sotto/prover/internal',
  '@sotto/relayer',
  '@sotto/relayer/internal',
]

const importsOf = (path: string): string[] =>
  [
    ...readFileSync(path, 'utf8').matchAll(
      /^(?:import|export) (?!type )(?:[^'=]*from )?'([^']+)'|\bimport\('([^']+)'\)/gm,
    ),
  ].map((match) => (match[1] ?? match[2])!)

const scriptsIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name))

const faults: string[] = []

function checkDirection(name: string): void {
  for (const path of sourceFiles(name))
    for (const [, other] of readFileSync(path, 'utf8').matchAll(/(?:from |import\()'@sotto\/(\w+)/g))
      if (ORDER.indexOf(other!) >= ORDER.indexOf(name)) faults.push(`${path} imports @sotto/${other}.`)
}

function checkBrowserSafe(entry: string, path: string, seen: Set<string>): void {
  if (seen.has(path) || !existsSync(path)) return
  seen.add(path)
  for (const specifier of importsOf(path))
    if (specifier.startsWith('node:') || NODE_ONLY_ENTRIES.includes(specifier))
      faults.push(`${entry} reaches ${specifier} through ${path}.`)
    else if (specifier.startsWith('.'))
      checkBrowserSafe(entry, join(dirname(path), specifier.replace(/\.js$/, '.ts')), seen)
}

for (const name of packageNames()) {
  checkDirection(name)
  for (const path of sourceFiles(name)) faults.push(...untypedCodeFaults(path, readFileSync(path, 'utf8')))
  const { exports = {} } = JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8'))
  for (const [subpath, target] of Object.entries<string | { default?: string }>(exports)) {
    const entry = join(`@sotto/${name}`, subpath)
    const built = typeof target === 'string' ? target : target.default
    if (built?.endsWith('.js') && !NODE_ONLY_ENTRIES.includes(entry))
      checkBrowserSafe(
        entry,
        join(`packages/${name}`, built.replace('dist', 'src').replace(/\.js$/, '.ts')),
        new Set(),
      )
  }
}

const sdk = sourceFiles('sdk').map(
  (path) => [relative('packages/sdk/src', path), readFileSync(path, 'utf8')] as const,
)
faults.push(...layerFaults(new Map(sdk)))

// An example is what a user copies, so it keeps to what is promised.
for (const path of ['examples', 'examples/markets', 'examples/react/src'].flatMap(scriptsIn))
  if (/'@sotto\/\w+\/internal/.test(readFileSync(path, 'utf8')))
    faults.push(`${path} imports an internal entry.`)

for (const fault of faults) console.error(fault)
if (faults.length > 0) process.exitCode = 1
