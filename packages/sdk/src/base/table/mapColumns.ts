import { quoteText } from '../text/toPlainText.js'
import { MAX_TITLE_LENGTH, simplify } from './titles.js'
import type { TableColumn, TableOptions, TableShape } from './types.js'

/** `faults` are why the mapping cannot be used: a column that is missing, or that stands twice. */
export type Mapped<Role extends string> = {
  mapping: TableColumn<Role>[]
  faults: string[]
  isComplete: boolean
}

const fold = (title: string): string => title.trim().normalize('NFC').toLowerCase()

/** Gives each column its role: by the user's choice, or else by its title, or by its place if there are no titles. */
export function mapColumns<Role extends string>(
  titles: readonly string[],
  shape: TableShape<Role>,
  choices: TableOptions<Role>['columns'] = {},
): Mapped<Role> {
  const mapping = titles.map(
    (title, i): TableColumn<Role> => ({
      column: i + 1,
      title: title.slice(0, MAX_TITLE_LENGTH),
      readAs: 'ignore',
      sample: '',
      isChosen: false,
    }),
  )
  const faults: string[] = []
  for (const [key, readAs] of Object.entries(choices)) {
    const named = mapping.filter(({ column, title }) =>
      /^\d+$/.test(key) ? column === Number(key) : fold(title) === fold(key),
    )
    if (named.length === 0) faults.push(`The file has no column ${quoteText(key)}.`)
    for (const entry of named) Object.assign(entry, { readAs, isChosen: true })
  }

  const simple = mapping.map(({ title }) => simplify(title))
  const holders = (role: Role): TableColumn<Role>[] => mapping.filter(({ readAs }) => readAs === role)
  const titled = (names: readonly string[]): TableColumn<Role>[] => {
    const wanted = names.map(simplify).filter((name) => {
      const beside = shape.onlyBeside?.[name]
      return !beside || holders(beside).length > 0
    })
    return mapping.filter(({ isChosen }, i) => !isChosen && wanted.includes(simple[i]!))
  }
  const hasTitles = titles.some(Boolean)
  for (const role of Object.keys(shape.roles) as Role[]) {
    if (holders(role).length === 0) {
      // A column with the role's own name goes before one with another of its titles.
      const candidates = hasTitles
        ? ([titled([role]), titled(shape.roles[role])].find((found) => found.length > 0) ?? [])
        : mapping.filter(({ isChosen }, i) => !isChosen && shape.headerless[i] === role)
      for (const entry of role === shape.label ? candidates.slice(0, 1) : candidates) entry.readAs = role
    }
    const [first, twin] = holders(role)
    if (twin)
      faults.push(
        `The file is ambiguous: columns ${first!.column} and ${twin.column} could each be "${role}".`,
      )
  }

  const missing = shape.required.filter((role) => holders(role).length === 0)
  if (missing.length > 0) faults.push(noHeaderText(shape, missing))
  return { mapping, faults, isComplete: missing.length === 0 }
}

export function noHeaderText<Role extends string>(shape: TableShape<Role>, missing: readonly Role[]): string {
  const wanted = missing.map((role) => `"${role}" (or ${shape.roles[role].slice(1, 4).join(', ')})`)
  return `The file has no header row with ${wanted.join(' and ')} above its data.`
}
