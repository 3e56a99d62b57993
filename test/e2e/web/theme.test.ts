import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { contrastsOf } from './theme.js'

const theme = readFileSync(new URL('../../../packages/web/public/theme.css', import.meta.url), 'utf8')
const faint = (css) =>
  contrastsOf(css)
    .filter(({ contrast, least }) => contrast < least)
    .map(({ scheme, use }) => `${scheme} ${use}`)

test('the theme passes, and fails with a pale accent', () => {
  expect(faint(theme)).toEqual([])
  expect(faint(theme.replace(/(?<=--accent: light-dark\()#\w+/, '#88ccaa'))).toEqual([
    'light links',
    'light text on the main button',
  ])
})

test('names a colour that is missing', () => {
  expect(() => contrastsOf(theme.replace('--accent', '--brand'))).toThrow('must give --accent')
})
