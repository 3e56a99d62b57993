import { randomBytes } from 'node:crypto'

export type SnarkjsStep =
  | { kind: 'start'; r1cs: string; ptau: string; to: string }
  | { kind: 'contribute'; from: string; to: string; name: string }
  | { kind: 'beacon'; from: string; to: string; name: string; hash: string; iterationsLog2: number }
  | { kind: 'verify'; r1cs: string; ptau: string; zkey: string }
  | { kind: 'verifyPowers'; ptau: string }

/** snarkjs's published types give this function parameters that it lacks. */
type VerifyPowers = (ptau: string, logger: object) => Promise<boolean>

async function run(step: SnarkjsStep, logger: object): Promise<unknown> {
  const { powersOfTau, zKey } = await import('snarkjs')
  switch (step.kind) {
    case 'start':
      return zKey.newZKey(step.r1cs, step.ptau, step.to, logger)
    case 'contribute':
      return zKey.contribute(step.from, step.to, step.name, randomBytes(64).toString('hex'), logger)
    case 'beacon':
      return zKey.beacon(step.from, step.to, step.name, step.hash, step.iterationsLog2, logger)
    case 'verify':
      return zKey.verifyFromR1cs(step.r1cs, step.ptau, step.zkey, logger)
    case 'verifyPowers':
      return (powersOfTau.verify as unknown as VerifyPowers)(step.ptau, logger)
  }
}

/**
 * One call to snarkjs, which resolves to the reason that it failed, if it did. It is for a process of its own:
 * a contribution's secret ends with that process, and so do snarkjs's threads.
 */
export async function snarkjsStep(step: SnarkjsStep): Promise<{ refusal?: string }> {
  const complaints: string[] = []
  const ignore = (): void => {}
  const logger = { debug: ignore, info: ignore, warn: ignore, error: (text: string) => complaints.push(text) }
  const result = await run(step, logger).catch((error: Error) => void complaints.push(error.message))
  return result && result !== -1
    ? {}
    : { refusal: complaints[0] ?? 'a contribution does not follow from the one before' }
}
