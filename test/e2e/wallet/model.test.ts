import { memoryStore } from '@sotto/sdk'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { useWorld } from '../../support/world.fixture.js'

const world = useWorld()

test('a reorganisation removes notes and revives spent ones, whether the chain grows or shortens', async () => {
  const [sotto, payee] = [await world.funded([50n]), world.wallet()]
  for (const blocks of [5, 0]) {
    const undo = await world.fork()
    await world.funded(Array(17).fill(1n))
    await sotto.transfer({
      token: world.token,
      amount: 20n + BigInt(blocks),
      to: payee.getAddress(),
      validFor: 60,
    })
    expect(await world.available(payee)).toBe(20n + BigInt(blocks))
    await undo(blocks)
    expect([await world.available(payee), await payee.getHistory()]).toEqual([0n, []])
    expect((await sotto.getOperations())[0].status).toBe('pending')
    await world.pass(600)
    expect(await world.available(sotto)).toBe(50n)
  }
  await sotto.transfer({ token: world.token, amount: 50n, to: payee.getAddress() })
  expect([await world.available(payee), sotto.warnings]).toEqual([50n, []])
})

/** One run of a program on a wallet's store. Once it has crashed, nothing that it does reaches the store. */
function start(person, crashAt) {
  const owner = String(person.runs++)
  person.alive = owner
  const exclusive = (work) =>
    person.alive === owner ? person.store.exclusive(work) : Promise.reject(new Error('Crashed'))
  const onProgress = ({ step }) => {
    if (step !== crashAt) return
    person.alive = undefined
    throw new Error('Crashed')
  }
  const store = { owner, exclusive, isAlive: async (other) => other === person.alive }
  return { sotto: world.wallet({ words: person.words, store }), onProgress }
}

const steps = fc.sample(
  fc.record({
    kind: fc.constantFrom('deposit', 'send', 'send', 'send', 'withdraw', 'fork', 'reorganise'),
    from: fc.nat(2),
    to: fc.nat(2),
    percent: fc.constantFrom(10n, 35n, 60n),
    crashAt: fc.constantFrom(undefined, 'prove', 'submit', 'wait'),
  }),
  { seed: 20, numRuns: 40 },
)

test('after seeded sends, crashes and reorganisations, every wallet equals the model', async () => {
  const { token } = world
  const people = []
  for (let i = 0; i < 3; i++)
    people.push({ words: (await world.funded([1000n])).words, store: memoryStore(), runs: 0 })
  let model = [1000n, 1000n, 1000n]
  let fork
  const seen = { crashes: 0, undone: 0 }

  for (const [i, { kind, from, to, percent, crashAt }] of steps.entries()) {
    if (kind === 'fork' || kind === 'reorganise') {
      if (fork) {
        await fork.undo(i % 3)
        // What the lost blocks held may still land until its deadline, and here it does not.
        await world.pass(3600 * i)
        seen.undone += Number(String(model) !== String(fork.model))
        model = fork.model
      }
      fork = fork ? undefined : { undo: await world.fork(), model: [...model] }
    } else if (kind === 'deposit') {
      await start(people[from]).sotto.deposit({ token, amount: percent })
      model[from] += percent
    } else {
      const amount = (model[from] * percent) / 100n
      const act = ({ sotto, onProgress }) => {
        const options = { token, amount, onProgress, idempotencyKey: i % 2 ? `step ${i}` : undefined }
        return kind === 'send'
          ? sotto.transfer({
              ...options,
              to: world.wallet({ words: people[to].words }).getAddress({ index: i }),
            })
          : sotto.withdraw({ ...options, to: world.devnet.accounts[7].address })
      }
      if (crashAt) await expect(act(start(people[from], crashAt))).rejects.toThrow('Crashed')
      seen.crashes += Number(!!crashAt)
      await act(start(people[from]))
      model[from] -= amount
      if (kind === 'send') model[to] += amount
    }
    expect(await world.available(start(people[i % 3]).sotto), `step ${i}`).toBe(model[i % 3])
  }

  expect(seen.crashes).toBeGreaterThan(5)
  expect(seen.undone).toBeGreaterThan(1)
  for (const [i, person] of people.entries()) {
    const [{ sotto }, restored] = [start(person), world.wallet({ words: person.words })]
    const history = await sotto.getHistory()
    expect(await sotto.getBalance({ token })).toEqual({ available: model[i], pending: 0n, reserved: 0n })
    expect(history).toEqual(await restored.getHistory())
    expect(
      history.reduce((sum, { direction, amount }) => sum + (direction === 'in' ? amount : -amount), 0n),
    ).toBe(model[i])
    expect(await sotto.getNotes()).toEqual(await restored.getNotes())
  }
})
