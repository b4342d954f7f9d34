#!/usr/bin/env node
process.argv.splice(2, 0, 'compose')
require('./cc-hooks.cjs')
