import { execFile } from 'node:child_process'
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { promisify, stripVTControlCharacters } from 'node:util'
import type { TaskOptions } from '@sotto/protocol'
import { buildOnce, defaultCache } from './cache.js'
import { parseCircuitName } from './circuits.js'
import { errors } from './errors.js'
import { digestOfFile, writeJson } from './files.js'
import type { FileDigest } from './manifest.js'
import { readR1cs } from './r1cs.js'
import { readSources, type Sources, sourceHashOf } from './sources.js'

/** In each cache folder's name. It changes with the compiler's flags, the key's recipe and the files' layout. */
const CACHE_VERSION = 1

type Summary = { constraints: number; wires: number; digests: Record<'r1cs' | 'wasm', FileDigest> }

/** `r1cs` and `wasm` are paths inside `folder`. */
export type CompiledCircuit = Summary & {
  name: string
  sourceHash: string
  folder: string
  r1cs: string
  wasm: string
}

export type CompileOptions = TaskOptions & { cache?: string }

async function runCircom(
  { name, main, files }: Sources,
  folder: string,
  signal?: AbortSignal,
): Promise<void> {
  // The compiler is WebAssembly and cannot follow links, so it gets copies.
  const work = await mkdtemp(join(folder, 'work-'))
  try {
    for (const [path, text] of files) {
      await mkdir(dirname(join(work, 'src', path)), { recursive: true })
      await writeFile(join(work, 'src', path), text)
    }
    const circom = createRequire(import.meta.url).resolve('circom2/cli.js')
    const flags = ['--O2', '--r1cs', '--wasm', '-l', 'src']
    await promisify(execFile)(process.execPath, [circom, `src/${main}`, ...flags], { cwd: work, signal })
    await rename(join(work, `${name}.r1cs`), join(folder, `${name}.r1cs`))
    await rename(join(work, `${name}_js`, `${name}.wasm`), join(folder, `${name}.wasm`))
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

/** Compiles `sources`, unless the cache holds the result. */
export async function compileSources(
  sources: Sources,
  options: CompileOptions = {},
): Promise<CompiledCircuit> {
  const { cache = defaultCache(), onProgress, signal } = options
  const { name } = sources
  const sourceHash = sourceHashOf(sources)
  const folder = join(cache, `circuits-${CACHE_VERSION}`, `${name}-${sourceHash.slice(0, 16)}`)
  const [r1cs, wasm, summaryFile] = [`${name}.r1cs`, `${name}.wasm`, 'compiled.json'].map((file) =>
    join(folder, file),
  ) as [string, string, string]
  const measure = async (): Promise<Summary['digests']> => ({
    r1cs: await digestOfFile(r1cs),
    wasm: await digestOfFile(wasm),
  })

  async function readSummary(): Promise<Summary | undefined> {
    const summary: Summary = JSON.parse(await readFile(summaryFile, 'utf8'))
    return JSON.stringify(summary.digests) === JSON.stringify(await measure()) ? summary : undefined
  }

  async function build(): Promise<Summary> {
    onProgress?.({ step: 'compile', message: `Compiling the ${name} circuit (once; it is cached)` })
    await runCircom(sources, folder, signal)
    const { constraints, wires } = readR1cs(await readFile(r1cs))
    const summary = { constraints, wires, digests: await measure() }
    await writeJson(summaryFile, summary)
    return summary
  }

  const find = (): Promise<Summary | undefined> => readSummary().catch(() => undefined)
  return {
    ...(await buildOnce({ folder, find, build, onProgress, signal })),
    name,
    sourceHash,
    folder,
    r1cs,
    wasm,
  }
}

/** A circuit's constraints and witness generator, with no key built. */
export const compileCircuit = async (circuit: string, options?: CompileOptions): Promise<CompiledCircuit> =>
  compileSources(readSources(parseCircuitName(circuit)), options)
