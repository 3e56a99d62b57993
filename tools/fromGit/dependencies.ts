// Writes the root's `dependencies`. npm settles what to install from git before it builds the packages, so the root
// names each package by where it will be, and everything that they depend on.
import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { writeGenerated } from '../generated.js'
import { packageNames } from '../sourceFiles.js'

type Kind = 'dependencies' | 'optionalDependencies'
type Manifest = { name: string } & Partial<Record<Kind, Record<string, string>>>

const FOLDERS = ['circuits', 'contracts', ...packageNames().map((name) => `packages/${name}`)]

const manifestOf = (folder: string): Manifest => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))

function gather(kind: Kind): Record<string, string> {
  const needed = new Map<string, string>()
  for (const folder of FOLDERS) {
    const { name, [kind]: dependencies = {} } = manifestOf(folder)
    if (kind === 'dependencies') needed.set(name, `file:dist/packages/${basename(folder)}`)
    for (const [dependency, range] of Object.entries(dependencies)) {
      if (range.startsWith('workspace:')) continue
      if ((needed.get(dependency) ?? range) !== range)
        throw new Error(
          `${name} needs ${dependency} ${range}, and another package needs ${needed.get(dependency)}.`,
        )
      needed.set(dependency, range)
    }
  }
  return Object.fromEntries([...needed].sort(([a], [b]) => (a < b ? -1 : 1)))
}

const root = {
  ...manifestOf('.'),
  dependencies: gather('dependencies'),
  optionalDependencies: gather('optionalDependencies'),
}
writeGenerated('package.json', `${JSON.stringify(root, null, 2)}\n`, 'generate')
