// The members of a tag that was a function component.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../../core/analysis/components/component.js'
import { child, containsOwn, isPrimitive, thisOwnerAt } from '../../../../core/analysis/shapes.js'
import { bindingAt } from '../../../../core/analysis/source.js'
import type { Body } from '../../read/body.js'
import type { Native } from '../../read/native.js'
import { settingAt } from '../owner.js'
import type { TemplateScope } from '../template/scope.js'
import type { Derive, Member, Step } from './members.js'
import {
  constantSteps,
  codeOf,
  defaultProps,
  deriveOf,
  markupMethods,
  openingMembers,
  readBy,
  setUp,
  slotTest,
} from './shared-members.js'

type Effect = Native['effects'][number]

/** The dependencies of an effect that may change. */
function watchedBy({ deps }: Effect, { roles }: Native): NodePath[] {
  return deps.filter((dep) => {
    const binding = bindingAt(dep)
    return !binding || !('name' in (roles.get(binding) ?? {}))
  })
}

export const mayReturnValue = (fn: NodePath): boolean =>
  !child(fn, 'body').isBlockStatement() ||
  containsOwn(fn.node, (node) => node.type === 'ReturnStatement' && Boolean(node.argument))

/** The component's only effect, if that runs once and needs no clean-up, as `onMounted` does. */
export function onlyEffectOnMount(native: Native, isPlain: boolean): Effect | undefined {
  const [effect, another] = native.effects
  // Compat calls `onMounted` before the effects of hooks.
  if (!effect || another || (native.hooks && !isPlain) || watchedBy(effect, native).length) return undefined
  return mayReturnValue(effect.fn) ? undefined : effect
}

/** A setter needs a method where it is passed on, or called from a function that has another `this`. */
function settersOf(native: Native, scope: TemplateScope, render: NodePath, derive: Derive[]): Member[] {
  const { roles, effects, methods, states, refs } = native
  const functions = [...effects, ...methods, ...scope.methods].map(({ fn }) => fn)
  const { uses } = scope.reach.readsOf(
    ...[...effects, ...methods].map(({ fn }) => fn),
    ...scope.methods.map(({ fn, env }) => ({ kind: 'source' as const, path: fn, env })),
    ...[...states, ...refs].flatMap(({ initial }) => initial ?? []),
    ...derive.flatMap(({ statements, provides }) => [...statements, ...provides.flatMap(codeOf)]),
  )
  const isSet = (use: NodePath): boolean =>
    use.key === 'callee' &&
    Boolean(settingAt(use.parentPath!, roles)) &&
    [null, render, ...functions].includes(thisOwnerAt(use))
  const passed = new Set([...scope.setters, ...uses.filter(({ path }) => !isSet(path)).map(({ binding }) => binding)])
  return [...passed].flatMap((binding) => {
    const role = roles.get(binding)
    return role?.kind === 'setter' ? role : []
  })
}

export function functionMembers(component: Component, native: Native, body: Body, scope: TemplateScope): Member[] {
  const { conversion, reach, plain } = scope
  const { states, refs, effects, methods, constants, firstStatements } = native
  const onMount = conversion.settings.mountsLate || plain ? onlyEffectOnMount(native, Boolean(plain)) : undefined
  for (const path of [
    ...effects.flatMap((effect) => [...watchedBy(effect, native), effect.fn]),
    ...methods.map(({ fn }) => fn),
  ])
    scope.keepReads(reach.readsOf(path), path.isFunction() ? path : path.parentPath!)
  const derive = deriveOf(scope, body, native.rest)
  const firstValues = [...states, ...refs].flatMap(({ initial }) => initial ?? [])

  // Riot copies only the top level of `state` for each instance.
  const isFixed = states.every(({ initial }) => !initial || isPrimitive(initial.node))
  const steps: Step[] = [
    ...firstStatements.map((path): Step => ({ kind: 'first', path })),
    ...(isFixed ? [] : [{ kind: 'state' as const, states }]),
    ...refs.map((ref): Step => ({ kind: 'ref', ...ref })),
    ...(onMount ? [] : effects).map((effect): Step => ({ kind: 'watch', ...effect, deps: watchedBy(effect, native) })),
    ...constantSteps(scope, derive),
  ]
  return [
    ...openingMembers(component, scope, derive),
    ...defaultProps(component, conversion.facts.reactVersion),
    ...constants.map((constant): Member => ({ kind: 'data', ...constant })),
    ...(isFixed && states.length ? [{ kind: 'state' as const, states }] : []),
    ...setUp(steps, { reads: readBy(reach, [...firstStatements, ...firstValues]) }),
    ...derive,
    ...(onMount ? [{ kind: 'method' as const, name: 'onMounted', ...onMount }] : []),
    ...methods.map(({ name, fn, statement }): Member => ({ kind: 'method', name, fn, statement })),
    ...markupMethods(scope),
    ...settersOf(native, scope, component.definition, derive),
    ...slotTest(scope),
  ]
}
