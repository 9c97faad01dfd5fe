// What in a component's own code keeps it from being plain.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { hookAt } from '../../../core/analysis/components/hooks.js'
import { maySuspendInPackage } from '../../../core/analysis/components/package-values.js'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import { PLUGIN_MEMBERS } from '../../../core/analysis/names.js'
import { isMember, thisMemberAt } from '../../../core/analysis/shapes.js'
import type { Source } from '../../../core/analysis/source.js'
import type { Replacement } from '../../../core/packages/replacement.js'
import { isPure, membersOf, thisUsesOf } from '../read/class.js'
import { because, firstOf, type Reason } from './reasons.js'
import type { Survey, Tag } from './survey.js'
import { callsHooks, hasUpdateSteps } from './traits.js'

const ASKS_FOR_COMPAT = /\briot-migrate:\s*compat\b/
/** What a template takes in. */
const TAKEN_IN = /^react#(Fragment|StrictMode|Profiler)$/

function asksForCompat({ source, statements, definition, name }: Component): boolean {
  const { project, script } = source
  if (
    project.options.marked?.some(
      (other) => other.name === name && other.file === project.locate({ file: script.path }).file,
    )
  )
    return true
  const ranges = (statements.length ? statements : [definition.getStatementParent() ?? definition]).map(({ node }) => [
    node.leadingComments?.[0]?.start ?? node.start!,
    node.end!,
  ])
  return (source.script.ast.comments ?? []).some(
    ({ value, start }) => ASKS_FOR_COMPAT.test(value) && ranges.some(([from, to]) => start! >= from! && start! < to!),
  )
}

function classLimit({ component }: Tag): Reason | undefined {
  const members = membersOf(component)
  const find = (pattern: RegExp): NodePath | undefined => members.find(({ name = '' }) => pattern.test(name))?.path
  const boundary = find(/^(componentDidCatch|getDerivedStateFromError)$/)
  if (boundary) return because('boundary', boundary)
  const { statics } = component
  const isLegacy = find(/^getChildContext$/) || statics.has('contextTypes') || statics.has('childContextTypes')
  if (isLegacy || (statics.has('contextType') && hasUpdateSteps(component))) return because('context')
  const uses = thisUsesOf(component)
  const verdict = find(/^shouldComponentUpdate$/)
  const snapshot = find(/^getSnapshotBeforeUpdate$/)
  if (snapshot) return because('member', snapshot, 'getSnapshotBeforeUpdate')
  if (verdict && find(/^componentDidUpdate$/))
    return because('member', verdict, 'both shouldComponentUpdate and componentDidUpdate')
  if ((verdict || isPure(component)) && uses.has('forceUpdate'))
    return because('member', uses.get('forceUpdate')![0], 'a forceUpdate that overrules its check')
  const hasState = find(/^(state|getInitialState)$/) || uses.get('state')?.some((use) => use.key === 'left')
  const test =
    !hasState && uses.get('state')?.find((use) => use.key === 'test' || /^(Unary|Logical|Binary)/.test(use.parent.type))
  if (test) return because('member', test, 'a state that starts as null')
  return firstOf(PLUGIN_MEMBERS, (name) => {
    const found = members.find((member) => member.name === name && !member.isStatic)?.path ?? uses.get(name)?.[0]
    return found && because('member', found, `a member named ${name}`)
  })
}

/** Components and elements as values mean nothing to Riot. */
const isForCompat = (facts: Facts, { helper, tag, wraps }: Replacement): boolean =>
  helper.endsWith('.js') &&
  Boolean(tag || wraps || helper === 'hooks/elements.js' || facts.packages.compatHelpers.has(helper))

function apiLimit({ facts }: Survey, source: Source, path: NodePath): Reason | undefined {
  if (!path.isIdentifier() && !isMember(path)) return undefined
  const api = thisMemberAt(path) === undefined ? hookAt(facts, source, path) : undefined
  const replacement = source.packages.replacementOf(api)
  return replacement && isForCompat(facts, replacement) && !TAKEN_IN.test(api!)
    ? because('api', path, api!.split('#')[1])
    : undefined
}

export function scriptLimit(survey: Survey, tag: Tag): Reason | undefined {
  const { component, leftovers, wrappers } = tag
  const { source } = component
  if (source.project.options.compat) return because('flag')
  if (asksForCompat(component)) return because('comment')
  if (!component.declaration) return because('nested')
  // Riot cannot take up a mount again that a promise has broken off.
  if (callsHooks(tag) && survey.facts.apis.has('react#use')) return because('hooks')
  if (survey.facts.apis.has('react#Suspense') && maySuspendInPackage(survey.facts, component)) return because('hooks')
  if (!Array.isArray(wrappers)) return wrappers
  const { named } = propUsesOf(component)
  const isGiven = (prop: string): boolean =>
    tag.uses.some(({ call }) => call.attributes.some(({ name }) => name === prop))
  if (named.has('is') || isGiven('is')) return because('prop-name', named.get('is')?.[0], 'is')
  if (isGiven('store') && wrappers.some(({ kind }) => kind === 'connect'))
    return because('prop-name', undefined, 'store')
  return (
    (component.kind === 'class' ? classLimit(tag) : undefined) ??
    firstOf(leftovers.nodes, (node) => apiLimit(survey, source, source.pathOf(node)))
  )
}
