import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { type DeployVaultResult, getExplorerFiles } from '@sotto/sdk/deploy'
import { isLocalChain } from '@sotto/sdk/internal'
import type { Address } from 'viem'
import { errors } from '../../errors.js'
import { assertWritable, readJson, writePrivateFile } from '../../home/files.js'
import { deploymentSchema } from '../../home/networks.js'
import type { Session } from '../../program/session.js'

type Outputs = { out?: string | undefined; explorer?: string | undefined }

/** Where the files will go. A deployment file may be the only record of a vault, so another's is never replaced. */
export function checkOutputs(
  { home }: Session,
  name: string,
  flags: Outputs,
  { chainId, vault }: { chainId: number; vault: Address | undefined },
): Outputs {
  const out = flags.out && resolve(flags.out)
  const usual = isLocalChain(chainId) ? undefined : join(home, 'explorer', name)
  const explorer = flags.explorer ? resolve(flags.explorer) : usual
  if (out && existsSync(out) && readJson(out, deploymentSchema, 'a deployment file').vault !== vault)
    throw errors.NAME_TAKEN(
      `${out} records another vault.`,
      { path: out },
      { hint: 'Give --out another file.' },
    )
  if (out) assertWritable(out)
  if (explorer) assertWritable(join(explorer, 'contracts.json'))
  return { out, explorer }
}

export async function writeOutputs({ out, explorer }: Outputs, result: DeployVaultResult): Promise<void> {
  const { deployed: _, ...deployment } = result
  // One that is there is this vault's, and a script may have added to it.
  if (out && !existsSync(out)) writePrivateFile(out, `${JSON.stringify(deployment, null, 2)}\n`)
  if (!explorer) return
  for (const [file, text] of Object.entries(await getExplorerFiles(result)))
    writePrivateFile(join(explorer, file), text)
}
