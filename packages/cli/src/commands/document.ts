import type { Command } from 'commander'
import { defineAccess } from './document/access.js'
import { defineOpen } from './document/open.js'
import { defineSeal } from './document/seal.js'
import { defineVersions } from './document/versions.js'

export default function define(command: Command): void {
  command.description('Seal the paperwork of a payment, open it, and publish versions of it')
  for (const defineSome of [defineSeal, defineOpen, defineVersions, defineAccess]) defineSome(command)
}
