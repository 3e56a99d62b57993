import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { multiplyPoint } from '../babyjub.js'
import { FIELD_ORDER } from '../field.js'
import { MAX_VALUE } from '../note.js'
import { SHAPES } from '../shapes.js'
import { auditEphemeral, auditLength, createAuditorKeys, decryptAudit, encryptAudit } from './audit.js'

const auditor = createAuditorKeys(1234n)
const code = (code: string) => expect.objectContaining({ code })
const record = { from: 1n, assetId: 2n, positions: [3, null], outputs: [{ ownerKey: 4n, value: 5n }, null] }
const audit = encryptAudit({ auditorKey: auditor.publicKey, auditScalar: 99n, record })

describe('an audit record', () => {
  it.each([
    ['regulated-transfer', 6],
    ['regulated-merge', 8],
    ['regulated-split', 34],
  ] as const)('of %s has %i words, and opens to what was sealed', (name, length) => {
    const shape = SHAPES[name]
    const key = fc.bigInt(0n, FIELD_ORDER - 1n)
    const slots = <T>(item: fc.Arbitrary<T>, count: number) =>
      fc.array(fc.option(item), { minLength: count, maxLength: count })
    const records = fc.record({
      from: key,
      assetId: fc.bigInt(0n, 2n ** 80n - 1n),
      positions: slots(fc.integer({ min: 0, max: 2 ** 32 - 2 }), shape.inputs),
      outputs: slots(fc.record({ ownerKey: key, value: fc.bigInt(0n, MAX_VALUE) }), shape.outputs),
    })
    const property = fc.property(records, (drawn) => {
      const change = drawn.outputs.at(-1)
      const record = {
        ...drawn,
        outputs: drawn.outputs.with(-1, change ? { ...change, ownerKey: drawn.from } : null),
      }
      const audit = encryptAudit({ auditorKey: auditor.publicKey, auditScalar: 77n, record })
      expect([audit.length, auditLength(shape)]).toEqual([length, length])
      expect(decryptAudit(audit, auditor)).toEqual(record)
    })
    fc.assert(property, { seed: 1, numRuns: 15 })
  })

  it('opens from the shared point alone', () => {
    expect(
      decryptAudit(audit, { sharedPoint: multiplyPoint(auditEphemeral(audit), auditor.secretKey) }),
    ).toEqual(record)
  })

  it("does not open under another auditor's key, at another length, or with a bad ephemeral key", () => {
    expect(() => decryptAudit(audit, createAuditorKeys(1235n))).toThrow(code('AUDIT_UNREADABLE'))
    expect(() => decryptAudit([...audit, 0n], auditor)).toThrow(code('AUDIT_UNREADABLE'))
    expect(() => decryptAudit(audit.with(0, 1n), auditor)).toThrow(code('AUDIT_UNREADABLE'))
  })

  it.each([
    ['the identity', { x: 0n, y: 1n }],
    ['of order 2', { x: 0n, y: FIELD_ORDER - 1n }],
    [
      'of twice the prime order',
      { x: FIELD_ORDER - auditor.publicKey.x, y: FIELD_ORDER - auditor.publicKey.y },
    ],
    ['off the curve', { x: 1n, y: 1n }],
  ])('is never sealed to a key that is %s', (_, auditorKey) => {
    expect(() => encryptAudit({ auditorKey, auditScalar: 99n, record })).toThrow(code('INVALID_AUDITOR_KEY'))
  })
})
