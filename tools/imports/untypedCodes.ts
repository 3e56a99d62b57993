/** Node's and LevelDB's codes, as in `ENOENT`, are not ours. */
const CODE = "'(?!E[A-Z]+'|LEVEL_)[A-Z][A-Z_]+'"

/** The ways of testing for an error's code that take any string, and so compile with a mistyped one. */
const UNTYPED = [
  /isSottoError\([^()]+, '/,
  new RegExp(String.raw`\bcode [!=]== ${CODE}`),
  /\.(test|includes|has)\([\w.?]+\.code\b/,
  /switch \([\w.?]*\bcode\)/,
]

export const untypedCodeFaults = (path: string, text: string): string[] =>
  text
    .split('\n')
    .flatMap((line, i) =>
      UNTYPED.some((pattern) => pattern.test(line))
        ? `${path}:${i + 1} must test the code with hasCode or isError.`
        : [],
    )
