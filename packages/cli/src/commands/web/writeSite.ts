import { mkdir, readdir, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { errors } from './errors.js'
import type { Site } from './site.js'

export async function makeEmptyFolder(folder: string): Promise<void> {
  const present = await mkdir(folder, { recursive: true })
    .then(() => readdir(folder))
    .catch(({ code }: NodeJS.ErrnoException) => {
      throw errors.WEB_FOLDER_UNUSABLE(`${folder} cannot be used as a folder (${code}).`)
    })
  if (present.length > 0) throw errors.WEB_FOLDER_UNUSABLE(`${folder} is not empty.`)
}

/** Writes every file, and the headers as a `_headers` file, which several static hosts read. */
export async function writeSite({ files, headers }: Site, folder: string): Promise<void> {
  await makeEmptyFolder(folder)
  for (const [path, read] of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true })
    await writeFile(join(folder, path), await read())
  }
  await writeFile(
    join(folder, '_headers'),
    `/*\n${Object.entries(headers)
      .map(([name, value]) => `  ${name}: ${value}\n`)
      .join('')}`,
  )
}
