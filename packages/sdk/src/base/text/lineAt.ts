/** The line, from 1, on which a place in a text lies. */
export function lineAt(text: string, index: number): number {
  let line = 1
  for (let at = 0; at < index; at++)
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) line++
  return line
}
