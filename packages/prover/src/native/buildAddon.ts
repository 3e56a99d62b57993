import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { defaultCache } from '@sotto/artifacts/internal'
import { isError } from '@sotto/protocol/internal'
import { errors } from '../errors.js'

export const SOURCES = fileURLToPath(new URL('../../native/', import.meta.url))

const COMPILE_LIMIT_MS = 600_000
const ADDON = 'addon.node'
const CHECKSUM = 'addon.sha256'

const require = createRequire(import.meta.url)
const sha256 = (bytes: Uint8Array | string): string => createHash('sha256').update(bytes).digest('hex')

const sourceHashes = new Map<boolean, string>()

/** A hash of every C++ source, with its name. The ceremony's count only for its own addon. */
export function hashSources(entry = ''): string {
  const isCeremony = entry.startsWith('ceremony')
  if (!sourceHashes.has(isCeremony)) {
    const lines = readdirSync(SOURCES, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.[ch]pp$/.test(name) && (isCeremony || !name.startsWith('ceremony')))
      .map((name) => `${name.replaceAll('\\', '/')} ${sha256(readFileSync(join(SOURCES, name)))}`)
    sourceHashes.set(isCeremony, sha256(lines.sort().join('\n')))
  }
  return sourceHashes.get(isCeremony)!
}

/** Loading a damaged library can crash the process, so it is checked first. */
function isIntact(folder: string): boolean {
  try {
    return sha256(readFileSync(join(folder, ADDON))) === readFileSync(join(folder, CHECKSUM), 'utf8')
  } catch {
    return false
  }
}

async function compile(source: string, flags: readonly string[], output: string): Promise<void> {
  const [compiler, ...prefix] = (process.env.CXX?.trim() || 'c++').split(/\s+/)
  const headers = (require('node-api-headers') as { include_dir: string }).include_dir
  const linking = process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : []
  const all = [...prefix, ...flags, ...linking, `-I${headers}`, join(SOURCES, source), '-o', output]
  // A sanitizer that this process has preloaded would only slow the compiler down.
  const env = { ...process.env, LD_PRELOAD: undefined }
  await promisify(execFile)(compiler!, all, { env, timeout: COMPILE_LIMIT_MS }).catch((cause) => {
    const said = /^.*error.*$/m.exec(cause.stderr ?? '')?.[0] ?? `it ended with ${cause.signal ?? cause.code}`
    const reason =
      cause.code === 'ENOENT' ? `there is no C++ compiler named ${compiler}` : `${compiler} failed: ${said}`
    throw errors.PROVER_UNAVAILABLE(`The native prover cannot be built: ${reason}.`, { compiler }, { cause })
  })
}

export type BuildAddonParameters = { source: string; flags?: readonly string[]; onCompile?: () => void }

function recipeOf({ source, flags = [] }: BuildAddonParameters): {
  all: string[]
  root: string
  folder: string
} {
  const all = [
    '-std=c++17',
    '-O2',
    '-w',
    '-shared',
    '-fPIC',
    '-pthread',
    '-fvisibility=hidden',
    '-DNAPI_VERSION=8',
    ...flags,
  ]
  const recipe = [hashSources(source), source, process.platform, process.arch, ...all].join(' ')
  const root = join(defaultCache(), 'prover-1')
  return { all, root, folder: join(root, sha256(recipe).slice(0, 24)) }
}

/** An addon that the cache already holds. This never compiles, and never throws. */
export function findAddon<Addon>(parameters: BuildAddonParameters): Addon | undefined {
  try {
    const { folder } = recipeOf(parameters)
    return isIntact(folder) ? require(join(folder, ADDON)) : undefined
  } catch {
    return undefined
  }
}

/** The path of an addon made from one C++ file. It is compiled on first need, and cached by content. */
export async function buildAddon(parameters: BuildAddonParameters): Promise<string> {
  const { source, onCompile } = parameters
  const { all, root, folder } = recipeOf(parameters)
  if (isIntact(folder)) return join(folder, ADDON)

  const draft = await mkdir(root, { recursive: true })
    .then(() => mkdtemp(`${folder}-draft-`))
    .catch((cause) => {
      const hint = 'Set SOTTO_CACHE to a folder that can be written.'
      throw errors.PROVER_UNAVAILABLE(
        `The native prover cannot be built: ${root} cannot be written.`,
        {},
        { cause, hint },
      )
    })
  try {
    onCompile?.()
    await compile(source, all, join(draft, ADDON))
    await writeFile(join(draft, CHECKSUM), sha256(await readFile(join(draft, ADDON))))
    // The rename fails where another process has finished first, or where a damaged build is in the way.
    await rename(draft, folder).catch(async () => {
      if (isIntact(folder)) return
      await rm(folder, { recursive: true, force: true })
      await rename(draft, folder)
    })
  } finally {
    await rm(draft, { recursive: true, force: true })
  }
  return join(folder, ADDON)
}

export async function loadAddon<Addon>(parameters: BuildAddonParameters): Promise<Addon> {
  try {
    return require(await buildAddon(parameters))
  } catch (cause) {
    if (isError(cause, 'PROVER_UNAVAILABLE')) throw cause
    throw errors.PROVER_UNAVAILABLE(
      `The native prover cannot be loaded: ${(cause as Error).message}`,
      {},
      { cause },
    )
  }
}
