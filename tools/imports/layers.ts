import { posix } from 'node:path'

/** The SDK's folders. Each imports only those before it. */
const LAYERS = [
  'abis',
  'base',
  'operation',
  'ports',
  'stores',
  'scanners',
  'vault',
  'wallet',
  'spend',
  'deposit',
  'actions',
  'client',
  'extensions',
]

/** The wallet and the planner know the world through ports/ alone, and not through what implements it. */
const BEHIND_PORTS = ['abis', 'stores', 'scanners', 'vault']
const PORT_USERS = ['wallet', 'spend']

/** The text of each source file, by its path within src/. */
export type Sources = ReadonlyMap<string, string>

/** Types count too: a type in the wrong layer makes a reader double back all the same. */
const importsOf = (path: string, text: string): string[] =>
  [...text.matchAll(/(?:from |import\(|^import )'(\.[^']*)\.js'/gm)].map(([, specifier]) =>
    posix.join(posix.dirname(path), `${specifier}.ts`),
  )

const folderOf = (path: string): string | undefined => /^([^/]+)\//.exec(path)?.[1]

function directionFaults(path: string, text: string): string[] {
  const folder = folderOf(path)
  // A file at the top is an entry, which gathers from every layer.
  if (!folder) return []
  if (!LAYERS.includes(folder)) return [`${path} is in no layer.`]
  const isPortUser = PORT_USERS.includes(folder)
  const faults = importsOf(path, text).flatMap((target) => {
    const other = folderOf(target)
    if (!other || LAYERS.indexOf(other) > LAYERS.indexOf(folder))
      return `${path} imports ${target}, which is in a later layer.`
    return isPortUser && BEHIND_PORTS.includes(other) ? `${path} imports ${target}, and must use a port.` : []
  })
  if (isPortUser && text.includes("from 'viem/actions'"))
    faults.push(`${path} asks a node, and must use a port.`)
  return faults
}

function cycleFaults(sources: Sources): string[] {
  const done = new Set<string>()
  function visit(path: string, way: readonly string[]): string[] {
    if (way.includes(path)) return [`These import each other: ${way.slice(way.indexOf(path)).join(', ')}.`]
    if (done.has(path)) return []
    const faults = importsOf(path, sources.get(path) ?? '').flatMap((next) => visit(next, [...way, path]))
    done.add(path)
    return faults
  }
  return [...sources.keys()].flatMap((path) => visit(path, []))
}

/** The imports that point the wrong way, and the cycles among files. */
export const layerFaults = (sources: Sources): string[] => [
  ...[...sources].flatMap(([path, text]) => directionFaults(path, text)),
  ...cycleFaults(sources),
]
