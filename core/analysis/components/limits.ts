// Finds the components that no form of tag can stand for.
import type { Place } from '../../diagnostics/diagnostic.js'
import { isStackOverflow } from '../../project/limits.js'
import { placeOf } from '../../project/project.js'
import { isJsx } from '../../syntax/jsx.js'
import { child } from '../shapes.js'
import type { Source } from '../source.js'
import type { Component } from './component.js'
import type { Facts } from './facts.js'

/** A component, or markup, whose tag Riot could not compile in an earlier attempt. */
export interface Uncompiled extends Place {
  failure: string
}

function checkCompiled(facts: Facts, source: Source, uncompiled: readonly Uncompiled[]): void {
  const { project, script } = source
  const { file } = project.locate({ file: script.path })
  const failed = uncompiled.filter((place) => place.file === file)
  if (!failed.length) return
  const markup = [...source.allPaths()].filter(({ node }) => isJsx(node))
  for (const { node } of [...facts.componentsOf(source).map(({ definition }) => definition), ...markup]) {
    const { line, column } = project.locate(placeOf(script, node))
    const found = failed.find((place) => place.line === line && place.column === column)
    if (found) source.staysReact(node, `makes a tag that Riot cannot compile (${found.failure})`)
  }
}

export function checkLimits(facts: Facts, source: Source, uncompiled: readonly Uncompiled[]): void {
  checkCompiled(facts, source, uncompiled)
  for (const path of source.allPaths()) {
    const base =
      path.isClass() && path.node.superClass ? facts.componentAt(source, child(path, 'superClass')) : undefined
    if (base) source.staysReact(path.node, `extends ${base.name}, and a tag cannot inherit`)
  }
}

/**
 * Runs `work` on a component. Code that no tag can stand for says so with `source.staysReact`, and never throws, so an
 * exception is a bug of ours. It is reported as one, and the component stays React, so that the app still works.
 */
export function reportingBugs({ source, name, definition }: Component, work: () => void): void {
  try {
    work()
  } catch (error) {
    if (isStackOverflow(error)) throw error
    if (process.env.RIOT_MIGRATE_DEBUG) console.error(error)
    source.report('tool-bug', definition.node, `riot-migrate failed on ${name}: ${(error as Error).message}`)
    source.staysReact(definition.node, 'met a bug of riot-migrate')
  }
}
