// The part of bench/web.ts that runs in Chromium. It is a worker, as the wallet's prover is.
import { remoteArtifacts } from '@sotto/artifacts'
import { fromSnarkjsProof, type ProveResult, verifyProof, wasmProver } from '@sotto/prover'
import { groth16 } from 'snarkjs'

export type Job = { circuit: string; input: string; rounds: number }

/** Milliseconds for each proof. The first includes starting the workers and reading the key, but no download. */
export type Timings = Record<'WebAssembly' | 'snarkjs', number[]>

async function measure({ circuit, input: text, rounds }: Job): Promise<Timings> {
  const input = JSON.parse(text, (_, value) => (typeof value === 'string' ? BigInt(value) : value))
  const loaded = await remoteArtifacts({ url: location.origin }).load(circuit)
  const prover = wasmProver({ artifacts: { load: async () => loaded, describe: async () => loaded } })
  const provers: Record<keyof Timings, () => Promise<ProveResult>> = {
    WebAssembly: () => prover.prove({ circuit, input }),
    // snarkjs keeps its workers and its compiled curve from one proof to the next.
    async snarkjs() {
      const { proof, publicSignals } = await groth16.fullProve(input, loaded.wasm, loaded.zkey)
      return { proof: fromSnarkjsProof(proof), publicSignals: publicSignals.map(BigInt) }
    },
  }
  const timings: Timings = { WebAssembly: [], snarkjs: [] }
  for (let round = 0; round <= rounds; round++)
    for (const name of ['WebAssembly', 'snarkjs'] as const) {
      const started = performance.now()
      const proved = await provers[name]()
      timings[name].push(performance.now() - started)
      if (!(await verifyProof({ verificationKey: loaded.verificationKey, ...proved })))
        throw new Error(`${name} made a false proof.`)
    }
  return timings
}

addEventListener('message', ({ data }) => measure(data).then((timings) => postMessage(timings), reportError))
