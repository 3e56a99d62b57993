import { runProgram } from './program/runProgram.js'

// A reader such as `head` may close its pipe early. That must not end a payment halfway.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exit(1)
  })
}

// Should the event loop run dry with the work unfinished, that must not pass for success.
process.once('beforeExit', () => process.exit(13))

void runProgram(process.argv.slice(2)).then(async (exitCode) => {
  // A prover's workers or an idle socket may still be alive, so flush and leave.
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
  )
  process.exit(exitCode)
})
