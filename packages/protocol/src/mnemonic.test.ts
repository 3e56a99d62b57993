import { expect, test } from 'vitest'
import { thrownBy } from './keys.fixture.js'
import { createMnemonic, parseMnemonic } from './mnemonic.js'

const words = createMnemonic().split(' ')
const numbered = words.map((word, i) => `${i + 1}. ${word}`)

test.each([
  ['capitals', words.join(' ').toUpperCase()],
  ['one word a line', `\ufeff${words.join('\r\n')}\r\n`],
  ['commas', words.join(', ')],
  ['numbers', numbered.join('\n')],
  [
    'two numbered columns',
    numbered
      .slice(0, 12)
      .map((left, i) => `${left}\t${numbered[i + 12]}`)
      .join('\n'),
  ],
])('reads words typed with %s', (_, text) => {
  expect(parseMnemonic(text)).toBe(words.join(' '))
})

test('names a mistyped word by its place, without repeating it', () => {
  const { code, message } = thrownBy(() => parseMnemonic(words.with(6, 'abandom').join(' ')))
  expect([code, message]).toEqual(['INVALID_MNEMONIC', 'Not in the BIP-39 English list: word 7.'])
})

test('names a missing word and a failed checksum', () => {
  expect(() => parseMnemonic(words.slice(1).join(' '))).toThrow('There are 23 words')
  expect(() => parseMnemonic('abandon '.repeat(12))).toThrow('The checksum fails')
})
