import { openTableFile } from './openTableFile.js'
import { openQuestions } from './questions.js'
import { readTable } from './readTable.js'
import type { TableColumn, TableFile, TableOptions, TableQuestion, TableShape } from './types.js'

export type Inspection = {
  mapping: TableColumn[]
  roles: string[]
  questions: TableQuestion[]
  sheets: string[]
}

/** How a file's columns would be read, and what is still open: for a form in which a person answers. */
export async function inspectTable(
  file: TableFile,
  shape: TableShape<string>,
  options: TableOptions & { symbol?: string | undefined },
): Promise<Inspection> {
  const opened = await openTableFile(file)
  const sheets = typeof opened !== 'string' && 'sheets' in opened ? [...opened.sheets.keys()] : []
  if (sheets.length > 1 && options.sheet === undefined)
    return {
      mapping: [],
      roles: [],
      sheets,
      questions: [{ option: 'sheet', message: 'Several sheets hold data.' }],
    }
  const { mapping, roles, faults, questions } = readTable(opened, shape, options)
  const missing = faults.map((message): TableQuestion => ({ option: 'columns', message }))
  return { mapping, roles, sheets, questions: [...missing, ...openQuestions(questions, [[options.symbol]])] }
}
