import type { Command } from 'commander'
import { defineCeremony } from './committee/ceremony.js'
import { defineContract } from './committee/contract.js'
import { defineDecrypt } from './committee/decrypt.js'
import { definePropose } from './committee/propose.js'
import { defineSigning } from './committee/signing.js'

export default function define(command: Command): void {
  command.description("Hold a token's auditor key and its issuer's powers among several members")
  for (const defineSome of [defineCeremony, defineContract, definePropose, defineSigning, defineDecrypt])
    defineSome(command)
}
