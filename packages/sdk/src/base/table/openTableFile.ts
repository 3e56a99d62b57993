import type { TableFile } from './types.js'

const ZIP = [0x50, 0x4b, 0x03, 0x04]

/** Opens an .xlsx workbook for a reader of files, and gives any other file back. Only a workbook loads the code. */
export async function openTableFile(file: TableFile): Promise<TableFile> {
  if (typeof file === 'string' || 'sheets' in file || ZIP.some((byte, i) => file[i] !== byte)) return file
  return (await import('./workbook/openWorkbook.js')).openWorkbook(file)
}
