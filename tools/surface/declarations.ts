import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export type Declaration = { name: string; isType: boolean; comment: string; text: string }

const STATEMENT = /^(\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?(export [^\n]*(?:\n[ })\]>][^\n]*)*)/gm
const NAMED = /^export (?:declare )?(?:abstract )?(type|interface|function|const|class) (\w+)/

/** The .d.ts file that a package's entry stands for, in Node. */
export function entryFile(name: string, subpath = '.'): string {
  const target = JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8')).exports[subpath]
  return join('packages', name, (target.node ?? target.default ?? target).replace(/\.js$/, '.d.ts'))
}

function fileOf(specifier: string, from: string): string {
  const [, name, subpath = ''] = /^@sotto\/(\w+)(\/.*)?$/.exec(specifier) ?? []
  return name ? entryFile(name, `.${subpath}`) : join(dirname(from), specifier.replace(/\.js$/, '.d.ts'))
}

/** What a file that tsc wrote exports, followed through its re-exports. */
export function declarationsOf(file: string): Declaration[] {
  const found = new Map<string, Declaration>()
  for (const [, comment = '', text = ''] of readFileSync(file, 'utf8').matchAll(STATEMENT)) {
    const [, kind, name] = NAMED.exec(text) ?? []
    if (name) {
      const prose = comment
        .replace(/^\/\*\*|\*\/\n$|^ \*/gm, '')
        .replace(/\s+/g, ' ')
        .trim()
      found.set(name, { name, isType: kind === 'type' || kind === 'interface', comment: prose, text })
    }
    const [, list, specifier] = /^export (?:type )?(\*|\{[^}]*\}) from ['"]([^'"]+)/.exec(text) ?? []
    if (!list || !specifier) continue
    const names = list
      .slice(1, -1)
      .split(',')
      .map((each) => each.replace(/\btype /, '').trim())
      .filter(Boolean)
    const source = /^(\.|@sotto)/.test(specifier)
      ? declarationsOf(fileOf(specifier, file))
      : names.map((each) => ({
          name: each,
          isType: false,
          comment: '',
          text: `export { ${each} } from '${specifier}'`,
        }))
    for (const item of list === '*' ? source.map((each) => each.name) : names) {
      const [original, alias = original!] = item.split(' as ')
      const declaration = source.find((each) => each.name === original)
      if (!declaration) throw new Error(`${file} exports ${item}, which ${specifier} does not declare.`)
      found.set(alias, { ...declaration, name: alias })
    }
  }
  return [...found.values()].sort((a, b) => a.name.localeCompare(b.name, 'en'))
}
