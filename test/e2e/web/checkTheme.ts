// Checks a theme's three colours by APCA, in light and in dark: node --import tsx test/e2e/web/checkTheme.ts FILE
import { readFileSync } from 'node:fs'
import { contrastsOf } from './theme.js'

const rows = contrastsOf(readFileSync(process.argv[2]!, 'utf8'))
for (const { scheme, use, contrast, least } of rows)
  console.log(
    `${scheme.padEnd(6)}${use.padEnd(26)}Lc ${contrast.toFixed(0).padStart(3)}, at least ${least}${contrast < least ? '  TOO FAINT' : ''}`,
  )
if (rows.some(({ contrast, least }) => contrast < least)) process.exitCode = 1
