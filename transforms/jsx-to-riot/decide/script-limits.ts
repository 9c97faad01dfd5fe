// What in a component's own code keeps it from being plain.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../analysis/components/component.js'
import { hookAt } from '../../../analysis/components/hooks.js'
import { propUsesOf } from '../../../analysis/components/props.js'
import { child, isMember, thisMemberAt } from '../../../analysis/shapes.js'
import { bindingAt, valueOf, type Source } from '../../../analysis/source.js'
import { replacementOf } from '../../../packages/known-packages.js'
import { keyOf } from '../../../project/origins.js'
import { isPure, membersOf, thisUsesOf } from '../read/class.js'
import { PLUGIN_MEMBERS } from './means.js'
import { because, firstOf, type Reason } from './reasons.js'
import type { Survey, Tag } from './survey.js'

const ASKS_FOR_COMPAT = /\briot-migrate:\s*compat\b/
/** What the native form has made Riot's own, and what a template takes in. */
const TAKEN_IN =
  /^react#(useState|useRef|useEffect|useCallback|Fragment|StrictMode|Profiler)$|^react-redux#use(Selector|Dispatch|Store)$/

function asksForCompat({ source, statements, definition }: Component): boolean {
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
  if (find(/^getChildContext$/) || [...component.statics.keys()].some((name) => /ontextType/.test(name)))
    return because('context')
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

function apiLimit({ facts }: Survey, source: Source, path: NodePath): Reason | undefined {
  if (!path.isIdentifier() && !isMember(path)) return undefined
  if (/#tagStyle$/.test(source.apiCalledBy(valueOf(bindingAt(path))) ?? '')) return because('styled')
  const api = thisMemberAt(path) === undefined ? hookAt(facts, source, path) : undefined
  const replacement = replacementOf(source.project, api)
  if (api === 'react#useContext') return because('context', path)
  const isCompat =
    replacement?.helper.endsWith('.js') && !replacement.helper.startsWith('plugins/') && !TAKEN_IN.test(api!)
  return isCompat ? because('api', path, api!.split('#')[1]) : undefined
}

export function scriptLimit(survey: Survey, tag: Tag): Reason | undefined {
  const { component, plan, leftovers, wrappers } = tag
  const { source } = component
  if (source.project.options.compat) return because('flag')
  if (asksForCompat(component)) return because('comment')
  if (!component.declaration) return because('nested')
  if (component.statics.has('scopedStyle')) return because('styled')
  if (typeof plan.native === 'string') return because('hooks', undefined, plan.native)
  if (!Array.isArray(wrappers)) return wrappers
  if (leftovers.markup.length) return because('markup-value', leftovers.markup[0])
  const { named } = propUsesOf(component)
  const isGiven = (prop: string): boolean =>
    tag.uses.some(({ call }) => call.attributes.some(({ name }) => name === prop))
  if (named.has('is') || isGiven('is')) return because('prop-name', named.get('is')?.[0], 'is')
  if (isGiven('store') && wrappers.some(({ kind }) => kind === 'connect'))
    return because('prop-name', undefined, 'store')
  const readsType = (path: NodePath): boolean =>
    isMember(path) &&
    keyOf(path.node) === 'type' &&
    /^(e|ev|evt|event)$/.test(source.textOf(child(path, 'object').node))
  return (
    (component.kind === 'class' ? classLimit(tag) : undefined) ??
    firstOf(leftovers.nodes, (node) => {
      const path = source.pathOf(node)
      return readsType(path) ? because('event-type', path) : apiLimit(survey, source, path)
    })
  )
}
