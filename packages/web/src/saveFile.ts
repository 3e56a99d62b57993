const KEEP_MILLISECONDS = 60_000

/** Hands text to the browser as a download. It goes to no server. */
export function saveFile(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS)
}
