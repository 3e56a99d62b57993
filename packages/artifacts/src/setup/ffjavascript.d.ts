declare module 'ffjavascript' {
  type Group = { g: Uint8Array; F: { n8: number } }
  export function buildBn128(singleThread: boolean): Promise<{
    G1: Group
    G2: Group
    tm: { memory: WebAssembly.Memory; instance: WebAssembly.Instance }
  }>
}
