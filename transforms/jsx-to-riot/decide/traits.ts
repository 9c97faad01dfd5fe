// What a component has and does, as the decisions ask it.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import { isPure, membersOf, thisUsesOf } from '../read/class.js'
import type { Wrapper } from './means.js'
import type { Tag } from './survey.js'

const BEFORE_UPDATE = /^((UNSAFE_)?componentWill(ReceiveProps|Update)|shouldComponentUpdate|getDerivedStateFromProps)$/
const AFTER_PAGE = /^component(DidMount|DidUpdate|WillUnmount)$/

/** Whether its script still calls a hook that has to remember earlier updates. */
export const callsHooks = ({ plan }: Tag): boolean => Boolean(plan.native?.hooks)

export const hasMember = (component: Component, pattern: RegExp): boolean =>
  component.kind === 'class' && membersOf(component).some(({ name = '' }) => pattern.test(name))

export const hasUpdateSteps = (component: Component): boolean =>
  hasMember(component, BEFORE_UPDATE) || isPure(component)
export const hasCallbacks = (component: Component): boolean => hasMember(component, AFTER_PAGE)

/** Whether it has callbacks or effects that wait for the page. */
export const waitsForPage = (tag: Tag): boolean =>
  callsHooks(tag) || hasCallbacks(tag.component) || Boolean(tag.plan.native?.effects.length)

/** Its wrappers, if all can be plugins. */
export const pluginWrappers = ({ wrappers }: Tag): Wrapper[] => (Array.isArray(wrappers) ? wrappers : [])

/** The calls that change a tag's state, or nothing if a setter is also passed on. */
export function writesOf(tag: Tag): NodePath[] | undefined {
  const { component } = tag
  const uses =
    component.kind === 'class'
      ? ['setState', 'forceUpdate'].flatMap((name) => thisUsesOf(component).get(name) ?? [])
      : [...(tag.plan.native?.roles ?? [])].flatMap(([binding, { kind }]) =>
          kind === 'setter' ? binding.referencePaths : [],
        )
  return uses.every(({ key }) => key === 'callee') ? uses.map(({ parentPath }) => parentPath!) : undefined
}

export const writesState = (tag: Tag): boolean => writesOf(tag)?.length !== 0

/** Whether something besides its parent and its own handlers may update it. */
export const isFollowing = (tag: Tag): boolean =>
  callsHooks(tag) ||
  tag.component.statics.has('contextType') ||
  Boolean(tag.plan.native?.usesStore || tag.plan.native?.usesContext) ||
  pluginWrappers(tag).some(({ kind }) => kind !== 'memo')

export const updatesItself = (tag: Tag): boolean => writesState(tag) || isFollowing(tag)
