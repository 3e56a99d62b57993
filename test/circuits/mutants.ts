/** One constraint line taken out. The text keeps its length, so that the other components keep their names. */
export type Mutant = {
  file: string
  line: number
  statement: string
  text: string
  /** The template that the line instantiates. Without one, the mutant's witness generator is the original's. */
  component?: string
}

const blank = (text: string): string => text.replace(/[^\n]/g, ' ')

/**
 * Deletes each `===` and each component that only checks, and turns each `<==` into `<--`. A line that assigns an
 * anonymous component's output allows neither: the circuit would not compile.
 */
export function mutantsOf(file: string, source: string): Mutant[] {
  const code = source.replace(/\/\/.*|\bfor \([^)]*\)/g, blank)
  return [...code.matchAll(/[^\s;{}][^;{}]*;/g)].flatMap(({ 0: original, index }) => {
    const component = /^(?:_ <== )?([A-Z]\w*)\(/.exec(original)?.[1]
    const isAssignment = original.includes('<==') && !original.includes(')(')
    if (!component && !isAssignment && !original.includes('===')) return []
    const replacement = isAssignment ? original.replace('<==', '<--') : blank(original)
    const text = source.slice(0, index) + replacement + source.slice(index + original.length)
    const line = source.slice(0, index).split('\n').length
    return [{ file, line, statement: original.replace(/\s+/g, ' '), text, component }]
  })
}
