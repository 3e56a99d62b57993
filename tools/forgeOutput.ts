import { readdirSync, readFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Abi, Hex } from 'viem'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

/** `source` is relative to the repository's root. */
export type ContractSource = { name: string; source: string }
/** The code that a deployment leaves, with zeros for its immutables, and where each of those lies by its declaration's id. */
type Runtime = { object: Hex; immutableReferences?: Record<string, { start: number }[]> }
/** What solc says of how it compiled a contract. `sources` has every file that went into it, by its path. */
type Metadata = {
  compiler: { version: string }
  settings: Record<string, unknown>
  sources: Record<string, { keccak256: Hex }>
}
export type CompiledContract = { abi: Abi; bytecode: Hex; runtime: Runtime; metadata: Metadata }

export const TIMELOCK: ContractSource = {
  name: 'TimelockController',
  source: 'node_modules/@openzeppelin/contracts/governance/TimelockController.sol',
}

/** The Solidity files under `folder`. */
export function findSources(folder: string): string[] {
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : findSources(path)
    return entry.name.endsWith('.sol') ? [path] : []
  })
}

/** The contracts under `folder` that can be deployed: neither abstract, nor interfaces, nor libraries. */
export function findContracts(folder: string): ContractSource[] {
  return findSources(folder).flatMap((source) => {
    const declarations = readFileSync(join(ROOT, source), 'utf8').matchAll(/^contract (\w+)/gm)
    return [...declarations].map(([, name]) => ({ name: name!, source }))
  })
}

/** Reads what `forge build` left. */
export function readCompiled({ name, source }: ContractSource): CompiledContract {
  const out = resolve(ROOT, process.env.FOUNDRY_OUT ?? 'build/forge/out')
  const { abi, bytecode, deployedBytecode, rawMetadata } = JSON.parse(
    readFileSync(join(out, basename(source), `${name}.json`), 'utf8'),
  )
  return { abi, bytecode: bytecode.object, runtime: deployedBytecode, metadata: JSON.parse(rawMetadata) }
}
