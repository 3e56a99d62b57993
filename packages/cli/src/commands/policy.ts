import type { Command } from 'commander'
import { defineHolders } from './policy/holders.js'
import { defineImport } from './policy/importList.js'
import { defineRegister } from './policy/register.js'
import { defineRules } from './policy/rules.js'
import { defineSettings } from './policy/settings.js'
import { defineShow } from './policy/show.js'
import { defineSupply } from './policy/supply.js'

export default function define(command: Command): void {
  command.description("As an issuer, set a token's list, auditor and rules")
  const groups = [
    defineRegister,
    defineShow,
    defineHolders,
    defineImport,
    defineSupply,
    defineRules,
    defineSettings,
  ]
  for (const group of groups) group(command)
}
