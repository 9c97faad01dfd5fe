// The members that tags have whatever kind of component they were.
import type { Binding, NodePath } from '@babel/traverse'
import type { Component } from '../../../../core/analysis/components/component.js'
import { keyOf } from '../../../../core/project/origins.js'
import type { Expr } from '../../read/expr.js'
import type { Body } from '../../read/body.js'
import type { Provided } from '../names.js'
import type { Reach } from '../reach.js'
import type { TemplateScope } from '../template/scope.js'
import type { Derive, Member, Step } from './members.js'
import { pluginsOf } from './plugins.js'

/** The plugins, the local tags, and the constants of the module that the template uses. */
export function openingMembers(component: Component, scope: TemplateScope, derive: Derive[]): Member[] {
  const { conversion, names, plain } = scope
  const plugins = plain ? pluginsOf(component, conversion.plans.get(component)!, plain, derive.length > 0) : []
  const locals = [...names.locals.values()]
  return [
    ...(plugins.length ? [{ kind: 'plugins' as const, plugins }] : []),
    ...(locals.length ? [{ kind: 'components' as const, locals }] : []),
    ...names.provided.filter(({ home }) => home === 'member').map((entry) => ({ kind: 'provided' as const, entry })),
  ]
}

export const markupMethods = ({ methods }: TemplateScope): Member[] =>
  methods.map((method) => ({ kind: 'method', ...method }))

export const slotTest = ({ plain }: TemplateScope): Member[] => (plain?.slots.tests.size ? [{ kind: 'slot-test' }] : [])

/** React 19 no longer reads the `defaultProps` of a function. */
export function defaultProps({ statics, kind, binding, usedAsValue }: Component, reactVersion: number): Member[] {
  if (kind === 'function' && reactVersion > 18) return []
  const given = statics.get('defaultProps')
  if (given) return [{ kind: 'defaults', form: 'code', path: given }]
  const onValue = usedAsValue && binding?.referencePaths.find(({ parent }) => keyOf(parent) === 'defaultProps')
  return onValue ? [{ kind: 'defaults', form: 'value', path: onValue }] : []
}

/** The code with which the script provides a name. */
export const codeOf = ({ given }: Provided): (NodePath | Expr)[] => {
  if (given.kind === 'code') return [{ kind: 'source', path: given.path, env: given.env }]
  return given.kind === 'variable' ? [given.path] : []
}

/** Call this when all that the script has to provide is known. */
export function deriveOf({ names, reach, plain }: TemplateScope, { views }: Body, statements: NodePath[]): Derive[] {
  const isNeeded =
    statements.some((statement) => !reach.isInlined(statement)) ||
    names.provided.some(({ home }) => home === 'derived' || (home === 'constant' && !plain))
  if (!isNeeded) return []
  const provides = names.provided.filter(({ home }) => home === 'derived' || home === 'constant')
  return [
    { kind: 'derive', statements, views, provides, reads: readBy(reach, [...statements, ...provides.flatMap(codeOf)]) },
  ]
}

export const readBy = (reach: Reach, code: (NodePath | Expr)[]): Set<Binding> =>
  new Set(reach.readsOf(...code).uses.map(({ binding }) => binding))

/** A tag that derives nothing is given its constants before it mounts. */
export const constantSteps = ({ names }: TemplateScope, derive: Derive[]): Step[] =>
  derive.length
    ? []
    : names.provided.filter(({ home }) => home === 'constant').map((entry) => ({ kind: 'constant', entry }))

export const setUp = (steps: Step[], more: { param?: NodePath; reads?: Set<Binding> } = {}): Member[] =>
  steps.length ? [{ kind: 'set-up', steps, ...more }] : []
