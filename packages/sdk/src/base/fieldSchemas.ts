// Readers of the JSON that Sotto saves and sends, in which a bigint is a decimal string.
import { FIELD_ORDER, type Hex } from '@sotto/protocol/internal'
import { getAddress } from 'viem'
import * as z from 'zod/mini'
import english from 'zod/v4/locales/en.js'

/** zod/mini has no messages of its own. They are given at each call, since its global ones are the application's. */
export const safeParse = <Schema extends z.core.$ZodType>(schema: Schema, value: unknown) =>
  z.safeParse(schema, value, { error: english().localeError })

export const list = <T extends z.ZodMiniType>(item: T, most: number) => z.array(item).check(z.maxLength(most))

const below = (bound: bigint) =>
  z.pipe(
    z.pipe(
      z.string().check(z.regex(/^\d{1,78}$/, 'Expected a decimal string')),
      z.transform((text) => BigInt(text)),
    ),
    z.bigint().check(z.lt(bound, 'The number is too large')),
  )

export const uint = (bits: bigint) => below(1n << bits)
export const count = (bits: number) => z.int().check(z.gte(0), z.lt(2 ** bits))
export const field = below(FIELD_ORDER)

export const matching = <Text extends string = string>(pattern: RegExp, expected: string) =>
  z.string().check(z.regex(pattern, `Expected ${expected}`)) as unknown as z.ZodMiniType<Text, string>

function bytesIn<Text extends string>(prefix: string, digit: string, form: string) {
  return (least: number, most = least, expected?: string): z.ZodMiniType<Text, string> => {
    const isBounded = Number.isFinite(most)
    const digits =
      least === most ? `${digit}{${2 * most}}` : `(${digit}{2}){${least},${isBounded ? most : ''}}`
    const size = least === most ? `${most} ` : isBounded ? `at most ${most} ` : ''
    return matching<Text>(new RegExp(`^${prefix}${digits}$`), expected ?? `${size}bytes in ${form}`)
  }
}

/** From `least` to `most` bytes, after `0x`. */
export const hex = bytesIn<Hex>('0x', '[\\da-fA-F]', 'hexadecimal')
/** For bytes that are compared or hashed as text, and so must have one spelling. */
export const lowerHex: (least: number, most?: number) => z.ZodMiniType<Hex> = bytesIn<Hex>(
  '0x',
  '[\\da-f]',
  'lower-case hexadecimal',
)
/** As `lowerHex`, with no `0x`. */
export const bareHex = bytesIn<string>('', '[\\da-f]', 'lower-case hexadecimal')

export const address = hex(20, 20, 'a 0x address')
export const checksummed = z.pipe(
  address,
  z.transform((text) => getAddress(text)),
)

export const text = (most: number) => z.string().check(z.maxLength(most))

export const domain = { chainId: z.int().check(z.gt(0)), vault: hex(20) }
