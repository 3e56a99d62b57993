import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { type Browser, chromium } from 'playwright-core'

const onPath = (name: string): string[] =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))

/** The CHROMIUM setting, or else one on the PATH. */
export const chromiumPath: string | undefined =
  process.env.CHROMIUM || ['chromium', 'google-chrome'].flatMap(onPath).find(existsSync)

export const NO_CHROMIUM = 'Chromium was not found. Install it, or set CHROMIUM to its path.'

export function launchChromium(): Promise<Browser> {
  if (!chromiumPath) throw new Error(NO_CHROMIUM)
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--disable-gpu',
    '--no-first-run',
  ]
  return chromium.launch({ executablePath: chromiumPath, args })
}
