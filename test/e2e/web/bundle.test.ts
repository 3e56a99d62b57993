import { readdirSync, readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'

const DIST = new URL('../../../packages/web/dist/', import.meta.url)

/** Kilobytes after gzip. The proving keys are apart from these, and come when they are first needed. */
const BUDGET = { page: 150, workers: 590, fonts: 105 }

const page = readFileSync(new URL('index.html', DIST), 'utf8')
const partOf = (file) => (file.endsWith('.woff2') ? 'fonts' : page.includes(file) ? 'page' : 'workers')

test.each(Object.entries(BUDGET))('the %s: at most %i KB', (part, most) => {
  const files = readdirSync(new URL('assets', DIST)).filter((file) => partOf(file) === part)
  const bytes = files.reduce(
    (sum, file) => sum + gzipSync(readFileSync(new URL(`assets/${file}`, DIST))).length,
    0,
  )
  expect(bytes).toBeGreaterThan(0)
  expect(Math.ceil(bytes / 1000)).toBeLessThanOrEqual(most)
})
