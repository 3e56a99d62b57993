import { existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { ErrorFactory } from '@sotto/protocol/internal'
import { quoteText } from '@sotto/sdk/internal/text'
import type { ZodMiniType } from 'zod/mini'
import { errors } from '../errors.js'
import { readJson, writePrivateFile } from './files.js'

export type ShelfDefinition<Entry> = {
  noun: string
  schema: ZodMiniType<Entry>
  notFound: ErrorFactory
  notChosen?: ErrorFactory
}

/** The named JSON files of one kind in a home, such as its wallets. */
export type Shelf<Entry> = {
  names(): string[]
  has(name: string): boolean
  /** The given name if it exists, or the only one there is. */
  choose(name: string | undefined): string
  read(name: string): Entry
  checkFree(name: string): void
  add(name: string, entry: Entry): void
  replace(name: string, entry: Entry): void
  remove(name: string): void
}

const NAME = /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,63}$/u

export function openShelf<Entry>(home: string, definition: ShelfDefinition<Entry>): Shelf<Entry> {
  const { noun, schema, notFound, notChosen = notFound } = definition
  const folder = join(home, `${noun}s`)
  const pathOf = (name: string): string => {
    if (!NAME.test(name)) throw errors.NAME_INVALID(`${quoteText(name)} cannot be the name of a ${noun}.`)
    return join(folder, `${name}.json`)
  }
  const serialize = (entry: Entry): string => `${JSON.stringify(entry, null, 2)}\n`

  const shelf: Shelf<Entry> = {
    names: () =>
      (existsSync(folder) ? readdirSync(folder) : [])
        .flatMap((file) => /^([^.].*)\.json$/.exec(file)?.[1] ?? [])
        .sort(),
    has: (name) => existsSync(pathOf(name)),
    choose(name) {
      if (name !== undefined && shelf.has(name)) return name
      const names = shelf.names()
      if (names.length === 0) throw notFound(`There is no ${noun}${name ? ` named ${name}` : ''} in ${home}.`)
      if (name !== undefined) throw notFound(`There is no ${noun} named ${name}, only: ${names.join(', ')}.`)
      if (names.length > 1) throw notChosen(`There are ${names.length} ${noun}s: ${names.join(', ')}.`)
      return names[0]!
    },
    read: (name) => readJson(pathOf(shelf.choose(name)), schema, `a Sotto ${noun}`),
    checkFree(name) {
      if (shelf.has(name)) throw errors.NAME_TAKEN(`There is already a ${noun} named ${name}.`)
    },
    add(name, entry) {
      shelf.checkFree(name)
      writePrivateFile(pathOf(name), serialize(entry), { exclusive: true })
    },
    replace: (name, entry) => writePrivateFile(pathOf(name), serialize(entry)),
    remove: (name) => rmSync(pathOf(shelf.choose(name))),
  }
  return shelf
}
