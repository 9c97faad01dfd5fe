// Decides where a plain tag finds its props: in Riot's own `props`, or in the `inputs` that plugins keep.
import type { NodePath } from '@babel/traverse'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import { handsItselfOn, hasDefaults, isExposed } from '../read/class.js'
import type { Attribute } from '../read/markup.js'
import { keysAddedBy } from './added-props.js'
import { isField } from './habits.js'
import { takesClass, type Plain } from './means.js'
import { mayRestyle } from './page-reads.js'
import { because, type Reason } from './reasons.js'
import type { Regions } from './regions.js'
import { type Tag, type Use } from './survey.js'
import { hasUpdateSteps, pluginWrappers, updatesItself } from './traits.js'
import { BLIND, type Updates } from './updates.js'

const SET_BY_HELPER = /^(muted|download|capture|inert|playsInline|async|defer)$/

const gives = ({ call }: Use, name: string): boolean => call.attributes.some((item) => item.name === name)

/** Whether a helper sets attributes on the host, which Riot would hand back as props that the tag reads. */
export function leaksAttributes({ plan: { root, reader }, component, uses }: Tag): boolean {
  if (!root) return false
  const { named, whole } = propUsesOf(component)
  const isRead = (name: string): boolean =>
    whole.length > 0 || (named.has(name) && !uses.every((use) => gives(use, name)))
  function leaks({ name, when }: Attribute): boolean {
    if (!name || when) return true
    if (/^(value|checked|default[VC])/.test(name))
      return isField(root!) && isRead(name.replace('default', '').toLowerCase())
    return (SET_BY_HELPER.test(name) || (name === 'style' && mayRestyle(reader.facts, root!))) && isRead(name)
  }
  return root.attributes.some(leaks)
}

/** Whether a template that Riot runs may give the tag other props from one update to the next. Compat lists its own. */
export const hasLooseNames = ({ uses }: Tag, regions: Regions): boolean =>
  uses.some(
    ({ call, caller, spot, isStart }) =>
      (isStart || (caller && !regions.isInside(caller, spot!))) &&
      call.attributes.some(({ name, when }) => !name || when),
  )

export type Inputs = Pick<Plain, 'inputs' | 'holder' | 'asGiven'>

/** `values` are the props that it has as markup, if it opens its slots. */
export function inputsOf(tag: Tag, updates: Updates, reactVersion: number, values?: string[]): Inputs {
  const { component, uses } = tag
  const wrappers = pluginWrappers(tag)
  const inputs: Plain['inputs'] = []
  if (hasDefaults(component, reactVersion)) inputs.push('defaults')
  if (values) inputs.push('slotsAsProps')
  if (leaksAttributes(tag)) inputs.push('hostProps')

  /** Whether Riot's `props` may change with the tag's own update: that one, or without a name any. */
  function changesOnItsOwn(name?: string): boolean {
    const changes = ({ caller, call }: Use): boolean => {
      const given = { ...call, attributes: call.attributes.filter((item) => !name || (item.name ?? name) === name) }
      return (
        Boolean(caller) &&
        (updates.givesUnsteady(caller!, given) ||
          (updates.attention(tag) !== BLIND && updates.givesFresh(caller!, given, false)))
      )
    }
    return updatesItself(tag) && uses.some(changes)
  }
  const isKept = ({ node, parent }: NodePath): boolean =>
    parent.type !== 'JSXSpreadAttribute' || tag.leftovers.nodes.has(node)
  const { named, whole } = propUsesOf(component)
  // All of Riot's first props include the host's `is`.
  const canTell = hasUpdateSteps(component) || whole.some(isKept) || changesOnItsOwn()
  if (canTell && !inputs.length && !wrappers.length) inputs.push('stableProps')
  // With equal props, `memo` changes nothing that the tag could read.
  const isMapped = inputs.length > 0 || wrappers.some((wrapper) => wrapper.kind !== 'memo' || wrapper.isSame)

  const added = hasUpdateSteps(component) || inputs.includes('hostProps') ? undefined : keysAddedBy(tag, reactVersion)
  if (values) for (const name of [...values, 'children', 'className']) added?.add(name)
  const asGiven = [...named.keys()].filter((name) => added && !added.has(name) && !changesOnItsOwn(name))
  return { inputs, holder: isMapped || canTell ? 'inputs' : 'props', asGiven: new Set(asGiven) }
}

/** Why `inputs` cannot stand for the tag's props. */
export function inputsLimit(tag: Tag, { holder, inputs }: Inputs, regions: Regions): Reason | undefined {
  const { component, uses, plan } = tag
  if (leaksAttributes(tag) && hasLooseNames(tag, regions)) return because('root-spread', plan.root!.at)
  if (takesClass({ inputs }) && uses.some((use) => gives(use, 'class'))) return because('prop-name', undefined, 'class')
  if (component.kind !== 'class') return undefined
  if (holder === 'inputs' && handsItselfOn(component)) return because('hands-itself-on')
  const passesRefOn =
    isExposed(component) && propUsesOf(component).whole.length > 0 && uses.some((use) => gives(use, 'ref'))
  return passesRefOn ? because('prop-name', undefined, 'ref') : undefined
}
