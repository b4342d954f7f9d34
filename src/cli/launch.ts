import { runHookBundle } from '../hooks/run-bundle.ts'
import { EXIT } from '../text/errors.ts'

// The first file that Node runs. It is built for old versions too, so that they get this message and no syntax error.

const args = process.argv.slice(2)

if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(
    `cc-hooks: needs Node 20.17 or later, but ${process.execPath} is ${process.version}. Put a newer one on PATH.`,
  )
  process.exitCode = EXIT.cannotRun
} else if (args[0] === 'hook' && !args.some((arg) => arg.startsWith('-'))) {
  runHookBundle(args[1], args[2])
} else {
  require('./cli.cjs')
}
