#!/usr/bin/env node
const args = process.argv.slice(2)
const isHook = args[0] === 'hook' && !args.some((arg) => arg.startsWith('-'))

if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(
    `cc-hooks: needs Node 20.17 or later, but ${process.execPath} is ${process.version}. Put a newer one on PATH.`,
  )
  process.exitCode = 9
} else {
  require(isHook ? '../dist/lib/launch.cjs' : '../dist/lib/cli.cjs')
}
