import { readFileSync } from 'node:fs'
import { APCAcontrast, sRGBtoY } from 'apca-w3'

type Colour = number[]

export type Contrast = { scheme: string; use: string; contrast: number; least: number }

const BASE = readFileSync(new URL('../../../packages/web/src/styles/base.css', import.meta.url), 'utf8')
const MIX = /--(\w+): color-mix\(in srgb, var\(--(\w+)\) (\d+)%, var\(--background\)\)/g

/** APCA asks 75 of body text, 60 of other text, and 30 of a control's outline. */
const USES: [use: string, front: string, back: string, least: number][] = [
  ['text', 'foreground', 'wash', 75],
  ['secondary text', 'muted', 'wash', 60],
  ['links', 'accent', 'wash', 60],
  ['text on the main button', 'background', 'accent', 60],
  ['outlines of fields', 'edge', 'background', 30],
]

function paletteOf(css: string, scheme: 0 | 1): Record<string, Colour> {
  const palette: Record<string, Colour> = {}
  for (const name of ['background', 'foreground', 'accent']) {
    const pair = new RegExp(
      `--${name}:\\s*light-dark\\(\\s*#([\\da-f]{6})\\s*,\\s*#([\\da-f]{6})\\s*\\)`,
      'i',
    ).exec(css)
    if (!pair) throw new Error(`The theme must give --${name} as light-dark(#rrggbb, #rrggbb).`)
    palette[name] = [...Buffer.from(pair[scheme + 1]!, 'hex')]
  }
  for (const [, name, source, percent] of BASE.matchAll(MIX))
    palette[name!] = palette.background!.map(
      (back, i) => back + ((palette[source!]![i]! - back) * Number(percent)) / 100,
    )
  return palette
}

/** The contrast of each way in which the wallet sets one of a theme's colours, or a mix of them, on another. */
export function contrastsOf(css: string): Contrast[] {
  return ([0, 1] as const).flatMap((scheme) => {
    const palette = paletteOf(css, scheme)
    return USES.map(([use, front, back, least]) => ({
      scheme: scheme ? 'dark' : 'light',
      use,
      least,
      contrast: Math.abs(APCAcontrast(sRGBtoY(palette[front]), sRGBtoY(palette[back]))),
    }))
  })
}
