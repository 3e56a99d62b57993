import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export type Declaration = { name: string; isType: boolean; comment: string; text: string; file: string }

const COMMENT = String.raw`/\*\*(?:(?!\*/)[^])*\*/\n`
const KEYWORD = '(?:export|import|type|interface|declare) '
const STATEMENT = new RegExp(`^(${COMMENT})?(${KEYWORD}[^]*?)(?=^(?:${COMMENT})?${KEYWORD}|(?![^]))`, 'gm')
const NAMED = /^(?:export )?(?:declare )?(?:abstract )?(type|interface|function|const|class) (\w+)/
const LISTED = /^(export|import) (?:type )?(\*|\{[^}]*\}) from ['"]([^'"]+)/
const NAMESPACE = /^export \* as (\w+) from ['"]([^'"]+)/
const OURS = /^(\.|@sotto)/

/** The .d.ts file that a package's entry stands for, in Node. */
export function entryFile(name: string, subpath = '.'): string {
  const target = JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8')).exports[subpath]
  return join('packages', name, (target.node ?? target.default ?? target).replace(/\.js$/, '.d.ts'))
}

function fileOf(specifier: string, from: string): string {
  const [, name, subpath = ''] = /^@sotto\/(\w+)(\/.*)?$/.exec(specifier) ?? []
  return name ? entryFile(name, `.${subpath}`) : join(dirname(from), specifier.replace(/\.js$/, '.d.ts'))
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim()

/** A doc comment up to its first tag. An editor shows the rest. */
const summaryOf = (comment: string): string =>
  oneLine(comment.replace(/^\/\*\*| ?\*\/\n$|^ \*/gm, '').split(/^ @\w/m)[0]!)

function declared(text: string, file: string): Omit<Declaration, 'comment' | 'file'> | undefined {
  const [, namespace, specifier] = NAMESPACE.exec(text) ?? []
  if (namespace) {
    const members = declarationsOf(fileOf(specifier!, file)).map((member) => member.text)
    return { name: namespace, isType: false, text: `export namespace ${namespace} { ${members.join(' ')} }` }
  }
  const [, kind, name] = NAMED.exec(text) ?? []
  const bare = oneLine(text.replace(/\/\*\*[\s\S]*?\*\//g, ''))
  return name ? { name, isType: kind === 'type' || kind === 'interface', text: bare } : undefined
}

/** What an `import` or an `export … from` brings. */
function listed(list: string, specifier: string, file: string): Declaration[] {
  const source = OURS.test(specifier) ? declarationsOf(fileOf(specifier, file)) : undefined
  if (list === '*') return source ?? []
  return [...list.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)].map(([, original, name = original!]) => {
    if (!source)
      return { name, isType: false, comment: '', text: `export { ${name} } from '${specifier}'`, file }
    const declaration = source.find((each) => each.name === original)
    if (!declaration) throw new Error(`${file} takes ${original}, which ${specifier} does not declare.`)
    return { ...declaration, name }
  })
}

/** The names that a file that tsc wrote passes on, or with `inScope` those that it can use itself. */
function namesOf(file: string, inScope: boolean): Map<string, Declaration> {
  const found = new Map<string, Declaration>()
  for (const [, comment = '', text = ''] of readFileSync(file, 'utf8').matchAll(STATEMENT)) {
    const own = inScope || text.startsWith('export') ? declared(text, file) : undefined
    if (own) found.set(own.name, { ...own, file, comment: summaryOf(comment) })
    const [, keyword, list, specifier = ''] = LISTED.exec(text) ?? []
    if (inScope ? keyword !== 'import' || !OURS.test(specifier) : keyword !== 'export') continue
    for (const each of listed(list!, specifier, file)) found.set(each.name, each)
  }
  return found
}

/** What a file that tsc wrote exports, followed through its re-exports. */
export const declarationsOf = (file: string): Declaration[] =>
  [...namesOf(file, false).values()].sort((a, b) => a.name.localeCompare(b.name, 'en'))

/** Our other declarations that `roots` mention, at any depth. Their shapes are part of what is promised. */
export function mentionedBy(roots: Declaration[]): Declaration[] {
  const all = new Map(roots.map((root) => [root.text, root]))
  const size = all.size
  for (const { text, file } of all.values()) {
    const scope = namesOf(file, true)
    for (const [, value, type] of text.matchAll(/typeof (\w+)|\b([A-Z]\w*)/g)) {
      const declaration = scope.get((value ?? type)!)
      if (declaration && !all.has(declaration.text)) all.set(declaration.text, declaration)
    }
  }
  return [...all.values()].slice(size)
}
