import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { concat, getCreateAddress, keccak256, stringToBytes } from 'viem'
import { COMPILED, COMPILER } from './bytecode.generated.js'
import type { Compiled } from './compiled.js'
import { errors } from './errors.js'
import type { DeployedContract, DeployVaultResult } from './types.js'

type Source = NonNullable<Compiled['source']>

const toJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`

/** `path` is the file's in a checkout, which is the name that the compiler knew it by. */
async function readSource(path: string): Promise<string> {
  const own = createRequire(import.meta.url)
  const libraries = createRequire(own.resolve('@sotto/contracts/package.json'))
  const [, folder, rest] = /^([^/]+)\/(.+)$/.exec(path)!
  return readFile(folder === 'contracts' ? own.resolve(`@sotto/${path}`) : libraries.resolve(rest!), 'utf8')
}

async function standardInputOf({ path, files, hash }: Source): Promise<object> {
  const texts = await Promise.all(files.map((file) => readSource(file).catch(() => '')))
  if (keccak256(concat(texts.map((text) => keccak256(stringToBytes(text))))) !== hash)
    throw errors.SOURCES_CHANGED(`${path}, or a file that it imports, is missing or is not this release's.`)
  return {
    language: 'Solidity',
    sources: Object.fromEntries(files.map((file, i) => [file, { content: texts[i] }])),
    settings: {
      ...COMPILER.settings,
      outputSelection: { '*': { '*': ['abi', 'evm.bytecode', 'evm.deployedBytecode'] } },
    },
  }
}

/** The adapter's constructor deploys the code that its recipes run, with its own argument. */
function withRunner(deployed: DeployedContract): DeployedContract[] {
  if (deployed.name !== 'RecipeAdapter') return [deployed]
  const address = getCreateAddress({ from: deployed.address, nonce: 1n })
  return [deployed, { ...deployed, name: 'RecipeRunner', contract: 'RecipeRunner', address }]
}

/**
 * The files that a block explorer needs to verify a deployment, by name: solc's standard JSON input for each contract,
 * and `contracts.json`, which lists their addresses and constructor arguments. The two hashers have no Solidity source.
 *
 * @param deployment - What `deployVault` returned.
 * @throws `SOURCES_CHANGED`
 * @example
 * for (const [name, text] of Object.entries(await getExplorerFiles(deployment))) writeFileSync(name, text)
 */
export async function getExplorerFiles({
  chainId,
  deployed,
}: Pick<DeployVaultResult, 'chainId' | 'deployed'>): Promise<Record<string, string>> {
  const files: Record<string, string> = {}
  const contracts: object[] = []
  for (const { name, contract, address, args } of deployed.flatMap(withRunner)) {
    const source = COMPILED[contract]?.source
    if (!source) continue
    const input = `${contract}.input.json`
    files[input] ??= toJson(await standardInputOf(source))
    contracts.push({
      name,
      address,
      contract: `${source.path}:${contract}`,
      input,
      constructorArguments: args.slice(2),
    })
  }
  return {
    'contracts.json': toJson({ version: 1, chainId, compiler: COMPILER.version, contracts }),
    ...files,
  }
}
