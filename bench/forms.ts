import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { nativeCore, supportedForms } from '../packages/prover/src/native/nativeCore.js'

/** The forms of the core that run here, fastest first. A wallet never compiles an addon, so this does. */
export async function builtForms(): Promise<string[]> {
  const forms = await supportedForms()
  for (const field of forms) await nativeCore({ field })
  return [...forms, 'wasm']
}

/** Runs a script in a process of its own, on one form, and parses what it prints. */
export function measureOn<T extends { form: string }>(form: string, script: URL, ...parameters: number[]): T {
  const choice = form === 'wasm' ? { SOTTO_PROVER: form } : { SOTTO_PROVER: 'native', SOTTO_FIELD: form }
  const command = [...process.execArgv, fileURLToPath(script), ...parameters.map(String)]
  const output = execFileSync(process.execPath, command, { env: { ...process.env, ...choice } })
  const measured: T = JSON.parse(String(output))
  if (measured.form !== form) throw new Error(`The ${form} form was asked for, and ${measured.form} ran.`)
  return measured
}
