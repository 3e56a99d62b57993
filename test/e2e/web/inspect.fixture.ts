import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { APCAcontrast, sRGBtoY } from 'apca-w3'
import axe from 'axe-core'
import { expect } from 'vitest'

/** With SCREENSHOTS set to a folder, every inspected screen is saved there in both themes and both widths. */
const { SCREENSHOTS } = process.env
const WIDTHS = { wide: 1100, phone: 375 }
const LOOKS = [
  ['light', 'wide'],
  ['dark', 'phone'],
  ...(SCREENSHOTS
    ? [
        ['light', 'phone'],
        ['dark', 'wide'],
      ]
    : []),
]
const LEAST_CONTRAST = 60

/** Runs in the page: each distinct pair of text and background, as they are really drawn. */
function textColours() {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })
  const rgba = (colour) => {
    canvas.clearRect(0, 0, 1, 1)
    canvas.fillStyle = colour
    canvas.fillRect(0, 0, 1, 1)
    return [...canvas.getImageData(0, 0, 1, 1).data]
  }
  const behind = (element) => {
    const colour = rgba(getComputedStyle(element).backgroundColor)
    return colour[3] > 0 ? colour : behind(element.parentElement)
  }
  const hasText = (element) => [...element.childNodes].some((node) => node.nodeType === 3 && node.data.trim())
  return [...document.body.querySelectorAll('*')]
    .filter((element) => hasText(element) && element.checkVisibility())
    .map((element) => ({
      text: element.textContent.slice(0, 40),
      front: rgba(getComputedStyle(element).color),
      back: behind(element),
    }))
}

/** What is wrong with the page as it stands: serious axe findings, faint text, and sideways scrolling. */
export async function faultsOf(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source)
  const { violations } = await page.evaluate(() =>
    window.axe.run({ preload: false, resultTypes: ['violations'] }),
  )
  const faint = (await page.evaluate(textColours)).filter(
    ({ front, back }) => Math.abs(APCAcontrast(sRGBtoY(front), sRGBtoY(back))) < LEAST_CONTRAST,
  )
  return [
    ...violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    ...faint.map(({ text }) => `faint: ${text}`),
    ...((await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)) ? ['overflow'] : []),
  ]
}

export async function inspect(page, name) {
  await page.mouse.move(0, 0)
  for (const [colorScheme, width] of LOOKS) {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width: WIDTHS[width], height: 720 })
    if (SCREENSHOTS) {
      mkdirSync(SCREENSHOTS, { recursive: true })
      await page.screenshot({
        path: join(SCREENSHOTS, `${name}.${colorScheme}.${width}.png`),
        fullPage: true,
      })
    }
    expect.soft(await faultsOf(page), `${name}, ${colorScheme}, ${width}`).toEqual([])
  }
}
