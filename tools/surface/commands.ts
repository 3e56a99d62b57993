// Writes a snapshot of every command with its arguments and flags, so that a change to one shows in a diff.
import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { writeGenerated } from '../generated.js'

type Command = {
  name(): string
  command(name: string): Command
  commands: Command[]
  options: { flags: string }[]
  registeredArguments: { name(): string; required: boolean }[]
}

const FOLDER = 'packages/cli/dist/commands'

function linesOf(command: Command, above: string[]): string[] {
  const path = [...above, command.name()]
  const operands = command.registeredArguments.map((each) =>
    each.required ? `<${each.name()}>` : `[${each.name()}]`,
  )
  const flags = command.options.map((option) => `    ${option.flags}`).sort()
  return [
    [...path, ...operands].join(' '),
    ...flags,
    ...command.commands.flatMap((below) => linesOf(below, path)),
  ]
}

const program: Command = new (createRequire(resolve(FOLDER))('commander').Command)('sotto')
for (const file of readdirSync(FOLDER)
  .filter((name) => name.endsWith('.js'))
  .sort())
  (await import(resolve(FOLDER, file))).default(program.command(file.slice(0, -'.js'.length)))

writeGenerated('test/fixtures/surface/commands.txt', `${linesOf(program, []).join('\n')}\n`, 'generate')
