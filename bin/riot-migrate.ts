#!/usr/bin/env node
// The program is imported late, since it may not even load on a version of Node that it does not support.
import { nodeProblem } from '../core/project/node-version.js'

const problem = nodeProblem()
if (problem) {
  console.error(`error: ${problem}`)
  process.exitCode = 2
} else {
  await import('./program.js')
}
