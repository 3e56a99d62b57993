declare module 'ffjavascript' {
  type Group = {
    g: Uint8Array
    F: { n8: number }
    sub(a: Uint8Array, b: Uint8Array): Uint8Array
    toAffine(point: Uint8Array): Uint8Array
  }
  export function buildBn128(singleThread: boolean): Promise<{
    G1: Group
    G2: Group
    tm: { memory: WebAssembly.Memory; instance: WebAssembly.Instance }
  }>
}
