import { expect } from 'vitest'
import { advanceCeremony } from './ceremony/advanceCeremony.js'
import { planKey } from './ceremony/plan.js'
import { memberKeysFromSeed } from './member.js'

export const seats = [1, 2, 3, 4, 5, 6].map((n) =>
  memberKeysFromSeed({ name: `m${n}`, seed: new Uint8Array(32).fill(n) }),
)

export const cardsOf = (keys) => keys.map(({ member }) => member)

/** Lets each member step in turn until nothing moves. `tamper` may replace a message as it is published. */
export function runCeremony(plan, keys, { shares = {}, tamper = (message) => message } = {}) {
  const messages = []
  const steps = {}
  for (let before = -1; before < messages.length; ) {
    before = messages.length
    for (const each of keys) {
      const { name } = each.member
      const last = steps[name]
      if (last && last.status !== 'waiting') continue
      steps[name] = advanceCeremony({
        plan,
        keys: each,
        share: shares[name],
        session: last?.session,
        messages,
      })
      const { session } = steps[name]
      for (let i = last?.session.sent.length ?? 0; i < session.sent.length; i++) {
        session.sent[i] = tamper(session.sent[i], { session, messages })
        messages.push(JSON.parse(JSON.stringify(session.sent[i])))
      }
    }
  }
  const newShares = Object.fromEntries(Object.entries(steps).map(([name, step]) => [name, step.share]))
  return { steps, messages, shares: newShares, group: Object.values(steps)[0].group }
}

export function makeCommittee(threshold, keys) {
  return runCeremony(planKey({ members: cardsOf(keys), threshold }), keys)
}

export const refusal = (code, message) => expect.objectContaining({ code, ...(message && { message }) })
