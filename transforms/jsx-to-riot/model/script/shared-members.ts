// The members that tags have whatever kind of component they were.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../../core/analysis/components/component.js'
import { keyOf } from '../../../../core/project/origins.js'
import type { Expr } from '../../read/expr.js'
import type { Body } from '../../read/body.js'
import type { Provided } from '../names.js'
import type { TemplateScope } from '../template/scope.js'
import type { Derive, Member, Step } from './members.js'
import { pluginsOf } from './plugins.js'

/** The plugins, the local tags, and the constants of the module that the template uses. */
export function openingMembers(component: Component, { conversion, names, plain }: TemplateScope): Member[] {
  const plugins = plain ? pluginsOf(component, conversion.plans.get(component)!, plain) : []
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

/** Whether a plain tag sets its constants once, and not with each update. */
const setsConstants = ({ plain, owner }: TemplateScope): boolean => Boolean(plain) && owner.kind !== 'hooks'

/** Call this when all that the script has to provide is known. */
export function deriveOf(
  scope: TemplateScope,
  { views }: Body,
  statements: NodePath[],
  params: NodePath[] = [],
): Derive[] {
  const { names, reach } = scope
  const provides = names.provided.filter(
    ({ home }) => home === 'derived' || (home === 'constant' && !setsConstants(scope)),
  )
  if (statements.every((statement) => reach.isInlined(statement)) && !provides.length && scope.owner.kind !== 'hooks')
    return []
  const { uses } = reach.readsOf(...params, ...statements, ...provides.flatMap(codeOf))
  return [{ kind: 'derive', params, statements, views, provides, reads: new Set(uses.map(({ binding }) => binding)) }]
}

/** What a plain tag does last before it mounts. */
export function closingSteps(scope: TemplateScope, derive: Derive[]): Step[] {
  if (!setsConstants(scope)) return []
  const constants = scope.names.provided.filter(({ home }) => home === 'constant')
  return [
    ...constants.map((entry): Step => ({ kind: 'constant', entry })),
    ...derive.map((): Step => ({ kind: 'derive' })),
  ]
}

export const setUp = (steps: Step[], param?: NodePath): Member[] =>
  steps.length ? [{ kind: 'set-up', param, steps }] : []
