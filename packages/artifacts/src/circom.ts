import { execFile } from 'node:child_process'
import { mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { basename, dirname, join } from 'node:path'
import { promisify, stripVTControlCharacters } from 'node:util'
import { errors } from './errors.js'
import type { Sources } from './sources.js'

export type RunCircomParameters = {
  sources: Sources
  folder: string
  flags: readonly string[]
  signal?: AbortSignal
}

function findCircom(circuit: string): string {
  try {
    return createRequire(import.meta.url).resolve('circom2/cli.js')
  } catch (cause) {
    throw errors.CIRCOM_MISSING(
      `${circuit} must be compiled, and circom is not installed.`,
      { circuit },
      { cause },
    )
  }
}

/** Leaves whichever of `NAME.r1cs`, `NAME.wasm` and `NAME.sym` the flags ask for in `folder`, each whole. */
export async function runCircom({ sources, folder, flags, signal }: RunCircomParameters): Promise<void> {
  const { name, main, files } = sources
  const circom = findCircom(name)
  // The compiler is WebAssembly and cannot follow links, so it gets copies.
  const work = await mkdtemp(join(folder, 'work-'))
  try {
    for (const [path, text] of files) {
      await mkdir(dirname(join(work, 'src', path)), { recursive: true })
      await writeFile(join(work, 'src', path), text)
    }
    await promisify(execFile)(process.execPath, [circom, `src/${main}`, '-l', 'src', ...flags], {
      cwd: work,
      signal,
    })
    for (const path of await readdir(work, { recursive: true }))
      if (/\.(r1cs|wasm|sym)$/.test(path)) await rename(join(work, path), join(folder, basename(path)))
  } catch (cause) {
    signal?.throwIfAborted()
    const { stderr, message } = cause as Error & { stderr?: string }
    const reason = stripVTControlCharacters(stderr || message)
      .trim()
      .slice(-2000)
    throw errors.CIRCUIT_BUILD_FAILED(`${name} did not compile: ${reason}`, { circuit: name }, { cause })
  } finally {
    await rm(work, { recursive: true, force: true })
  }
}
