// What every store must do. It runs in Node and in Chromium, so each case returns what it saw, beside what it should see.
const OPTIONS = { keyEncoding: 'utf8', valueEncoding: 'view' }

const bytes = (...values) => Uint8Array.from(values)
const plain = (value) => (value ? [...value] : 'none')
const put = (key, value = bytes(1)) => ({ type: 'put', key, value })
const fill = (database, keys) =>
  database.batch(
    keys.map((key) => put(key)),
    OPTIONS,
  )
const keysIn = async (database, range) =>
  (await database.iterator({ ...OPTIONS, ...range }).all()).map(([key]) => key)
const numbered = (length) => Array.from({ length }, (_, i) => `n/${String(i).padStart(5, '0')}`)

// In the order of their UTF-8 bytes, which is neither a collation's nor JavaScript's.
const SORTED = ['A', 'Z', 'a', 'a\0', "a'; --", 'a/', 'a/1', 'a0', 'a~', 'é', '\uff5e', '😀']

/** `open()` gives another client of the same, at first empty, store. */
export const CASES = {
  'gives back the bytes that it was given, to a later turn': {
    expected: [[0, 255, 92, 39, 0], [], 'none', 2 ** 20],
    async run(open) {
      const within = bytes(9, 0, 255, 92, 39, 0, 9).subarray(1, 6)
      const rows = [put('some', within), put('empty', bytes()), put('large', new Uint8Array(2 ** 20))]
      await open().exclusive((database) => database.batch(rows, { ...OPTIONS, sync: true }))
      return open().exclusive(async (database) => [
        plain(await database.get('some', OPTIONS)),
        plain(await database.get('empty', OPTIONS)),
        plain(await database.get('missing', OPTIONS)),
        (await database.get('large', OPTIONS)).length,
      ])
    },
  },
  'reads many keys in the order asked': {
    expected: [[[2], 'none', [1], [2]], []],
    run: (open) =>
      open().exclusive(async (database) => {
        await database.put('a', bytes(1), OPTIONS)
        await database.put('b', bytes(2), OPTIONS)
        return [
          (await database.getMany(['b', 'x', 'a', 'b'], OPTIONS)).map(plain),
          await database.getMany([], OPTIONS),
        ]
      }),
  },
  'sorts keys by their bytes': {
    expected: [SORTED, SORTED.toReversed()],
    run: (open) =>
      open().exclusive(async (database) => {
        await fill(database, SORTED.toReversed())
        return [await keysIn(database), await keysIn(database, { reverse: true })]
      }),
  },
  'keeps to a range and a limit, in both directions': {
    expected: ['cd', 'bcde', 'dc', 'bc', 'ed', '', '', 'abcdef'],
    run: (open) =>
      open().exclusive(async (database) => {
        await fill(database, [...'abcdef'])
        const ranges = [
          { gt: 'b', lt: 'e' },
          { gte: 'b', lte: 'e' },
          { gt: 'b', lt: 'e', reverse: true },
          { gt: 'a', limit: 2 },
          { lt: 'f', limit: 2, reverse: true },
          { limit: 0 },
          { gt: 'f', lt: 'g' },
          { limit: -1 },
        ]
        const found = []
        for (const range of ranges) found.push((await keysIn(database, range)).join(''))
        return found
      }),
  },
  'walks thousands of rows, while they are being deleted too': {
    expected: [numbered(3000), numbered(3000).toReversed().slice(0, 1344), numbered(100), 2900],
    run: (open) =>
      open().exclusive(async (database) => {
        await fill(database, numbered(3000))
        const found = [await keysIn(database), await keysIn(database, { reverse: true, limit: 1344 }), []]
        for await (const [key] of database.iterator(OPTIONS)) {
          await database.del(key, OPTIONS)
          if (found[2].push(key) === 100) break
        }
        return [...found, (await keysIn(database)).length]
      }),
  },
  'applies a batch in order, and wholly or not at all': {
    expected: [[3], 'none', [5], 'none', 'refused'],
    run: (open) =>
      open().exclusive(async (database) => {
        const del = (key) => ({ type: 'del', key })
        await fill(database, ['a', 'b', 'c'])
        await database.batch(
          [put('a', bytes(2)), put('a', bytes(3)), put('b'), del('b'), del('c'), put('c', bytes(5))],
          OPTIONS,
        )
        const outcome = await database.batch([put('d'), put('e', null)], OPTIONS).catch(() => 'refused')
        return [...(await database.getMany([...'abcd'], OPTIONS)).map(plain), outcome]
      }),
  },
  'clears a range and nothing else': {
    expected: [['a', 'a0', 'b/1'], []],
    run: (open) =>
      open().exclusive(async (database) => {
        await fill(database, ['a', 'a/1', 'a/2', 'a0', 'b/1'])
        await database.clear({ ...OPTIONS, gt: 'a/', lt: 'a/~' })
        const left = await keysIn(database)
        await database.clear()
        return [left, await keysIn(database)]
      }),
  },
  'lets one caller in at a time': {
    expected: [24],
    async run(open) {
      const stores = [open(), open(), open()]
      const addOne = async (database) => {
        const [count] = (await database.get('count', OPTIONS)) ?? [0]
        await database.put('count', bytes(count + 1), OPTIONS)
      }
      await Promise.all(Array.from({ length: 24 }, (_, i) => stores[i % 3].exclusive(addOne)))
      return plain(await open().exclusive((database) => database.get('count', OPTIONS)))
    },
  },
  'passes a failure on, keeps what was written before it, and is free again': {
    expected: ['on purpose', ['kept']],
    async run(open) {
      const work = (database) => fill(database, ['kept']).then(() => Promise.reject(new Error('on purpose')))
      return [
        await open()
          .exclusive(work)
          .catch(({ message }) => message),
        await open().exclusive((database) => keysIn(database)),
      ]
    },
  },
  'knows who is alive': {
    expected: [true, true, false, false],
    async run(open) {
      const [one, other] = [open(), open()]
      await other.exclusive(async () => {})
      const owners = [one.owner, other.owner, 'f'.repeat(32), "../x'; --"]
      return one.exclusive(() => Promise.all(owners.map((owner) => one.isAlive(owner))))
    },
  },
}
