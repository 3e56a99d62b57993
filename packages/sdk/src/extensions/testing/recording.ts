import { readFile } from 'node:fs/promises'
import type { Address, Hex } from 'viem'
import type { DevnetDeployment } from './deployment.js'
import { errors } from './errors.js'

/** The transactions that script/SetupAll.s.sol sent from the first account of a fresh chain, in order. */
export type Recording = {
  version: 1
  /** A hash of the sources that it was made from. */
  sources: string
  transactions: { to?: Address; data: Hex; gas: number }[]
  deployment: DevnetDeployment
}

export const RECORDING_FILE: URL = new URL('../../../dist/extensions/testing/recording.json', import.meta.url)

export async function readRecording(): Promise<Recording> {
  try {
    return JSON.parse(await readFile(RECORDING_FILE, 'utf8'))
  } catch (cause) {
    throw errors.DEVNET_DEPLOY_FAILED(
      "The devnet's recorded deployment is missing or damaged.",
      {},
      { cause },
    )
  }
}
