import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname, join, sep } from 'node:path'
import { CIRCUIT_NAMES, type LocalArtifacts } from '@sotto/artifacts'
import type { TaskOptions } from '@sotto/protocol'
import { errors } from './errors.js'
import type { SiteConfig } from './siteConfig.js'

/** Every file that the wallet asks for, by its path. Nothing outside this table is ever served. */
export type Site = { files: Map<string, () => Promise<Uint8Array | string>>; headers: Record<string, string> }

/** The wallet proves no disclosures. */
const CIRCUITS = CIRCUIT_NAMES.filter((circuit) => circuit !== 'disclose')

const POLICY = /(?<=http-equiv="Content-Security-Policy"\s+content=")[^"]+/

function builtFolder(): string {
  const folder = join(dirname(createRequire(import.meta.url).resolve('@sotto/web/package.json')), 'dist')
  if (!existsSync(join(folder, 'index.html'))) throw errors.WEB_NOT_BUILT()
  return folder
}

/** The built page allows connections to itself alone, in its policy's last directive. This adds the network's. */
function widenPolicy(page: string, { rpcUrls, relayerUrl, keysUrl }: SiteConfig): string {
  const urls = [...rpcUrls, relayerUrl ?? '', keysUrl].filter((url) => URL.canParse(url))
  const origins = new Set(urls.map((url) => new URL(url).origin))
  return [POLICY.exec(page)![0], ...origins].join(' ')
}

/** The proving keys alone. A key is looked for, and if need be made, only when it is asked for. */
export function openKeySite(artifacts: LocalArtifacts, task: TaskOptions): Site {
  const files: Site['files'] = new Map()
  for (const name of CIRCUITS) {
    files.set(`${name}.json`, async () => JSON.stringify((await artifacts.locate(name, task)).manifest))
    for (const kind of ['wasm', 'zkey'] as const)
      files.set(`${name}.${kind}`, async () => readFile((await artifacts.locate(name, task))[kind]))
  }
  // The keys are public, and a page may read another host's files only if that host says so.
  return { files, headers: { 'Access-Control-Allow-Origin': '*' } }
}

/** Points the wallet at keys on another host. It keeps their hashes itself, so that host cannot change them. */
export async function withKeysAt(
  keysUrl: string,
  config: SiteConfig,
  artifacts: LocalArtifacts,
  task: TaskOptions,
): Promise<SiteConfig> {
  const manifests = []
  for (const name of CIRCUITS) manifests.push((await artifacts.locate(name, task)).manifest)
  return { ...config, keysUrl, manifests }
}

export function openSite(config: SiteConfig, artifacts: LocalArtifacts, task: TaskOptions): Site {
  const folder = builtFolder()
  const page = readFileSync(join(folder, 'index.html'), 'utf8')
  const policy = widenPolicy(page, config)
  const files: Site['files'] = new Map()
  for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' }))
    if (statSync(join(folder, path)).isFile())
      files.set(path.replaceAll(sep, '/'), () => readFile(join(folder, path)))
  files.set('index.html', async () => page.replace(POLICY, () => policy))
  files.set('config.json', async () => `${JSON.stringify(config, null, 2)}\n`)
  if (!config.manifests)
    for (const [name, read] of openKeySite(artifacts, task).files) files.set(`keys/${name}`, read)
  const headers = {
    // Workers take their policy from a header alone, and so does the ban on framing.
    'Content-Security-Policy': `${policy}; frame-ancestors 'none'`,
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
  }
  return { files, headers }
}
