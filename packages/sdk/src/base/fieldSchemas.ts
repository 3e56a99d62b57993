// Readers of the JSON that Sotto saves, in which a bigint is a decimal string.
import { FIELD_ORDER, type Hex } from '@sotto/protocol/internal'
import * as z from 'zod/mini'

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

export const hex = (least: number, most = least) =>
  z.custom<Hex>(
    (value) =>
      typeof value === 'string' &&
      value.length % 2 === 0 &&
      value.length >= 2 + 2 * least &&
      value.length <= 2 + 2 * most &&
      /^0x[\da-fA-F]*$/.test(value),
    `Expected ${least === most ? least : `at most ${most}`} bytes in hexadecimal`,
  )

export const text = (most: number) => z.string().check(z.maxLength(most))

export const domain = { chainId: z.int().check(z.gt(0)), vault: hex(20) }
