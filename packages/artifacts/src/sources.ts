import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, posix } from 'node:path'

const require = createRequire(import.meta.url)
const CIRCOMLIB = 'circomlib/'
/** Of the circom2 package. It is optional, and circuits that are in the cache are found without it. */
export const CIRCOM_VERSION = '0.2.23'

/** Circom files by relative path. circomlib's lie under `circomlib/`. */
export type Sources = { name: string; main: string; files: Map<string, string> }

const folders: Record<string, string> = {}

function folderOf(packageName: string): string {
  folders[packageName] ??= dirname(require.resolve(`${packageName}/package.json`))
  return folders[packageName]
}

const withoutComments = (text: string): string => text.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, '')

const readSource = (path: string): string =>
  readFileSync(
    path.startsWith(CIRCOMLIB)
      ? join(folderOf('circomlib'), path.slice(CIRCOMLIB.length))
      : join(folderOf('@sotto/circuits'), path),
    'utf8',
  )

/** `main/NAME.circom` and all that it includes. `overrides` stand in for files, or add some. */
export function readSources(name: string, overrides: Readonly<Record<string, string>> = {}): Sources {
  const files = new Map<string, string>()
  function visit(path: string): void {
    if (files.has(path)) return
    const text = overrides[path] ?? readSource(path)
    files.set(path, text)
    for (const [, included] of withoutComments(text).matchAll(/^\s*include\s+"([^"]+)"/gm))
      visit(included!.startsWith(CIRCOMLIB) ? included! : posix.join(posix.dirname(path), included!))
  }
  const main = `main/${name}.circom`
  visit(main)
  return { name, main, files }
}

/** Changes with the code or the compiler, but not with comments or layout. */
export function sourceHashOf({ files }: Sources): string {
  const hash = createHash('sha256').update(CIRCOM_VERSION)
  for (const [path, text] of files) hash.update(`\0${path}\0${withoutComments(text).replace(/\s+/g, ' ')}`)
  return hash.digest('hex')
}
