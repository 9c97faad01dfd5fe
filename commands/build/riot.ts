import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { mayUseGlobal, memberOn, usesOfGlobal } from '../../core/linking/globals.js'
import { COMPILER_API } from '../../core/packages/markers.js'
import { ADD_TAG, SourceError, type Unit } from './unit.js'

const API = [
  '__',
  'compile',
  'component',
  'createPureComponent',
  'install',
  'mount',
  'pure',
  'register',
  'uninstall',
  'unmount',
  'unregister',
  'version',
  'withTypes',
  ADD_TAG,
]

const commonJsEntry = createRequire(import.meta.url).resolve('riot')

/** The folder of Riot's ES modules, from which only what is used gets bundled. */
export const RIOT_MODULES = path.join(commonJsEntry, '../../esm')

export const RIOT_VERSION: string = JSON.parse(
  fs.readFileSync(path.join(RIOT_MODULES, '../package.json'), 'utf8'),
).version

/**
 * Riot as the page knew it, but for the compiler: `compile()` now registers the tags that were compiled ahead. One that
 * arrives after that is registered at once.
 */
export const RIOT_WITHOUT_COMPILER = `
import { register } from './riot.js'
export * from './riot.js'
let pending = []
export function ${ADD_TAG}(define) {
  if (pending) return pending.push(define)
  const tag = define(window)
  register(tag.name, tag)
}
export async function compile() {
  await 0
  const tags = pending ?? []
  pending = undefined
  tags.forEach(${ADD_TAG})
}
`

export interface RiotUse {
  /** The scripts that use the global `riot`. */
  users: Set<Unit>
  /** Whether every use is `riot.name` in a script of the build, so that the global itself is not needed. */
  isPlain: boolean
  names: string[]
}

export function findRiotUse(units: Unit[], elsewhere: string[]): RiotUse {
  const uses = units.flatMap((unit) =>
    usesOfGlobal(unit.script, 'riot').map((use) => ({ unit, use, name: memberOn(use)?.name })),
  )
  for (const { unit, name } of uses)
    if (name && COMPILER_API.includes(name))
      throw new SourceError(unit.file, new Error(`riot.${name} needs Riot's compiler, which a build leaves out.`))
  const isKnown = uses.every(({ name }) => name) && !elsewhere.some((code) => mayUseGlobal(code, 'riot'))
  return {
    users: new Set(uses.map(({ unit }) => unit)),
    isPlain: isKnown && uses.every(({ use }) => use.isIdentifier()),
    names: API.filter((name) => !isKnown || uses.some((use) => use.name === name)),
  }
}
