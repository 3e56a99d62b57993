import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import type { DevnetDeployment } from './deployment.js'
import { errors } from './errors.js'
import { keepMining } from './keepMining.js'

const CHECKOUT = fileURLToPath(new URL('../../../../../', import.meta.url))
const SCRIPT = 'script/SetupAll.s.sol'
/** Allows for compiling every contract on a slow machine. */
const TIMEOUT_MS = 600_000

/** Whether the SDK runs from a checkout of Sotto, which has forge and the scripts. */
export const canRunForge = (): boolean => existsSync(join(CHECKOUT, SCRIPT))

export type RunSetupScriptParameters = {
  rpcUrl: string
  /** `SOTTO_…` variables for the script. Those of this process are not passed on. */
  settings?: Readonly<Record<string, string>>
  signal?: AbortSignal
}

export async function runSetupScript({
  rpcUrl,
  settings,
  signal,
}: RunSetupScriptParameters): Promise<DevnetDeployment> {
  if (!canRunForge()) {
    const hint = "Leave out `deploy: 'forge'`: the default needs no forge."
    throw errors.DEVNET_DEPLOY_FAILED('The forge script exists only in a checkout of Sotto.', {}, { hint })
  }
  await mkdir(join(CHECKOUT, 'build'), { recursive: true })
  const folder = await mkdtemp(join(CHECKOUT, 'build', 'devnet-'))
  const file = join(folder, 'deployment.json')
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SOTTO|ETH)_/.test(name))
  const env = {
    ...Object.fromEntries(inherited),
    ...settings,
    SOTTO_DEPLOYMENT: file,
    FOUNDRY_BROADCAST: folder,
  }
  // --slow sends one transaction at a time, so the outcome does not depend on how the node orders arrivals.
  const flags = ['--broadcast', '--slow', '--non-interactive']
  const args = ['tools/forge.mjs', 'script', SCRIPT, '--rpc-url', rpcUrl, ...flags]
  if (settings?.SOTTO_DEPOSIT_TO) args.push('--ffi')
  const stopMining = keepMining(rpcUrl)
  try {
    await promisify(execFile)(process.execPath, args, {
      cwd: CHECKOUT,
      env,
      signal,
      timeout: TIMEOUT_MS,
      maxBuffer: 2 ** 26,
    })
    return JSON.parse(await readFile(file, 'utf8'))
  } catch (cause) {
    signal?.throwIfAborted()
    const { stderr, message, killed } = cause as Error & { stderr?: string; killed?: boolean }
    if (killed)
      throw errors.DEVNET_DEPLOY_FAILED(`The forge script did not finish in ${TIMEOUT_MS / 1000} s.`)
    throw errors.DEVNET_DEPLOY_FAILED(
      `The forge script failed: ${(stderr || message).trim().slice(-2000)}`,
      {},
      { cause },
    )
  } finally {
    stopMining()
    await rm(folder, { recursive: true, force: true })
  }
}
