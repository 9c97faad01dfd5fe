import fs from 'node:fs'
import path from 'node:path'
import { packageRoot } from './paths.js'

/** Why this Node cannot run the tool, if it cannot. */
export function nodeProblem(): string | undefined {
  // The versions that package.json lists are those that have this, and a flag can turn it off in any of them.
  if (process.features.require_module) return undefined
  const { engines } = JSON.parse(fs.readFileSync(path.join(packageRoot, 'package.json'), 'utf8'))
  return (
    `This Node (${process.versions.node}) cannot require() an ES module, which riot-migrate needs. ` +
    `Use Node ${engines.node}, without --no-experimental-require-module.`
  )
}
