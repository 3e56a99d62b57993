import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { TaskOptions } from '@sotto/protocol'
import { buildOnce } from './cache.js'
import { runCircom } from './circom.js'
import { parseCircuitName } from './circuits.js'
import { defaultCache } from './defaultCache.js'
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

/** Where the cache keeps one version of a circuit, with its development key. */
export const cacheFolderOf = (name: string, sourceHash: string, cache = defaultCache()): string =>
  join(cache, `circuits-${CACHE_VERSION}`, `${name}-${sourceHash.slice(0, 16)}`)

/** Compiles `sources`, unless the cache holds the result. */
export async function compileSources(
  sources: Sources,
  options: CompileOptions = {},
): Promise<CompiledCircuit> {
  const { cache, onProgress, signal } = options
  const { name } = sources
  const sourceHash = sourceHashOf(sources)
  const folder = cacheFolderOf(name, sourceHash, cache)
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
    await runCircom({ sources, folder, flags: ['--O2', '--r1cs', '--wasm'], signal })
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
