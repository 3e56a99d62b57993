import { expect, test } from 'vitest'
import { formatDate, parseDate } from './parseDate.js'

const read = (text: string) => formatDate(parseDate(text, { edge: 'end' }))

test.each([
  '2031-12-30',
  '2031/12/30',
  '30.12.2031',
  '30/12/2031',
  '12/30/31',
  '30-Dec-31',
  '30 December 2031',
  'Dec 30, 2031',
  '1956441599',
])('%s lasts to the end of that day', (text) => expect(read(text)).toBe('2031-12-30T23:59:59Z'))

test.each([
  '2031-12-30T13:05:00Z',
  '2031-12-30 13:05',
  '12/30/2031 1:05 PM',
  '2031-12-30T14:35:00.000+01:30',
])('%s is that very time', (text) => expect(read(text)).toBe('2031-12-30T13:05:00Z'))

test.each([
  ['03/04/2031', /is ambiguous/],
  ['2031-02-30', /does not exist/],
  ['30 Foo 2031', /does not exist/],
  ['2031-12-30 25:00', /does not exist/],
  ['1970-01-01', /before 1971/],
  ['48212', /cannot be read/],
  ['', /cannot be read/],
])('refuses %j', (text, cause) => expect(() => read(text)).toThrow(cause))
