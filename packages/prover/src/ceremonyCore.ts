import type { CeremonyCore, FindCeremonyCore } from '@sotto/artifacts/internal'
import type { TaskOptions } from '@sotto/protocol'
import { loadAddon } from './native/buildAddon.js'
import { chooseForm, chooseThreads, type NativeOptions, withAbortFlag } from './native/nativeCore.js'
import { forcedName, ifUnavailable } from './nodeEngines.js'

type Addon = {
  call(name: string, threads: number, ...lists: Uint8Array[]): Promise<Uint8Array | string>
}

/** The arithmetic in native/ceremony, which is compiled on first need. */
export async function ceremonyCore(options: NativeOptions & TaskOptions = {}): Promise<CeremonyCore> {
  const threads = chooseThreads(options.threads)
  const addon = await loadAddon<Addon>({
    source: 'ceremony/addon.cpp',
    flags: (await chooseForm(options.field)).flags,
    onCompile: () =>
      options.onProgress?.({ step: 'compile-prover', message: "Compiling the ceremony's arithmetic (once)" }),
  })
  return (operation, inputs, signal) =>
    withAbortFlag(signal, async (flag) => {
      const lists = [0, 1, 2].map((i) => inputs[i] ?? new Uint8Array())
      const answer = await addon.call(operation, threads, flag, ...lists)
      return typeof answer === 'string' ? Promise.reject(answer) : answer
    })
}

/** `ceremonyCore`, unless SOTTO_PROVER names another prover or nothing can be compiled here. */
export const findCeremonyCore: FindCeremonyCore = async (task) => {
  const forced = forcedName()
  if (forced) return forced === 'native' ? ceremonyCore(task) : undefined
  return ceremonyCore(task).catch(
    ifUnavailable(({ message }) => {
      process.emitWarning(message, { type: 'SottoWarning', code: 'PROVER_FALLBACK' })
      return undefined
    }),
  )
}
