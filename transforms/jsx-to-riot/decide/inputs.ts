// Decides where a plain tag finds its props: in Riot's own `props`, or in the `inputs` that plugins keep.
import type { NodePath } from '@babel/traverse'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import { handsItselfOn, hasDefaults, isExposed } from '../read/class.js'
import type { Attribute } from '../read/markup.js'
import { isField } from './habits.js'
import type { Plain } from './means.js'
import { because, type Reason } from './reasons.js'
import { isOpen, type Tag, type Use } from './survey.js'
import { hasUpdateSteps, nativeOf, pluginWrappers, updatesItself } from './traits.js'
import { BLIND, type Updates } from './updates.js'

const SET_BY_HELPER = /^(muted|download|capture|inert|playsInline|async|defer)$/

const gives = ({ call }: Use, name: string): boolean => call.attributes.some((item) => item.name === name)

/** Whether a helper sets attributes on the host, which Riot would hand back as props that the tag reads. */
function leaksAttributes({ plan: { root }, component, uses }: Tag): boolean {
  if (!root) return false
  const { named, whole } = propUsesOf(component)
  const isRead = (name: string): boolean =>
    whole.length > 0 || (named.has(name) && !uses.every((use) => gives(use, name)))
  const hasRef = root.attributes.some(({ name }) => name === 'ref')
  function leaks({ name, when }: Attribute): boolean {
    if (!name || when) return true
    if (/^(value|checked|default[VC])/.test(name))
      return isField(root!) && isRead(name.replace('default', '').toLowerCase())
    return (SET_BY_HELPER.test(name) || (name === 'style' && hasRef)) && isRead(name)
  }
  return root.attributes.some(leaks)
}

export function inputsOf(tag: Tag, updates: Updates, reactVersion: number): Pick<Plain, 'inputs' | 'holder'> {
  const { component, uses } = tag
  const wrappers = pluginWrappers(tag)
  const inputs: Plain['inputs'] = []
  if (hasDefaults(component, reactVersion) || nativeOf(tag)?.defaults.size) inputs.push('defaults')
  if (leaksAttributes(tag)) inputs.push('givenProps')

  const changesOnItsOwn = ({ caller, call }: Use): boolean =>
    Boolean(caller) &&
    (updates.givesUnsteady(caller!, call) ||
      (updates.attention(tag) !== BLIND && updates.givesFresh(caller!, call, false)))
  const isKept = ({ node, parent }: NodePath): boolean =>
    parent.type !== 'JSXSpreadAttribute' || tag.leftovers.nodes.has(node)
  // All of Riot's first props include the host's `is`.
  const canTell =
    hasUpdateSteps(component) ||
    propUsesOf(component).whole.some(isKept) ||
    (updatesItself(tag) && uses.some(changesOnItsOwn))
  if (canTell && !inputs.length && !wrappers.length) inputs.push('stableProps')
  // With equal props, `memo` changes nothing that the tag could read.
  const isMapped = inputs.length > 0 || wrappers.some((wrapper) => wrapper.kind !== 'memo' || wrapper.isSame)
  return { inputs, holder: isMapped || canTell ? 'inputs' : 'props' }
}

/** Why `inputs` cannot stand for the tag's props. */
export function inputsLimit(tag: Tag, { holder }: Pick<Plain, 'holder'>): Reason | undefined {
  const { component, uses, plan } = tag
  const hasFixedNames =
    !isOpen(tag) && uses.every(({ call }) => call.attributes.every(({ name, when }) => name && !when))
  if (leaksAttributes(tag) && !hasFixedNames) return because('root-spread', plan.root!.at)
  if (component.kind !== 'class') return undefined
  if (holder === 'inputs' && handsItselfOn(component)) return because('hands-itself-on')
  const passesRefOn =
    isExposed(component) && propUsesOf(component).whole.length > 0 && uses.some((use) => gives(use, 'ref'))
  return passesRefOn ? because('prop-name', undefined, 'ref') : undefined
}
