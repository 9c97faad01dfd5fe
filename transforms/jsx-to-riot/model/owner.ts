// The script that a template belongs to, and what that lets the template do with a function.
import type { Binding, NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import { PromptCalls } from '../../../core/analysis/components/prompt-calls.js'
import { child, childList, runsAtOnce } from '../../../core/analysis/shapes.js'
import { bindingAt, isWithin } from '../../../core/analysis/source.js'
import { onlyKeepsElement } from '../decide/fields.js'
import type { Plain } from '../decide/means.js'
import { leavesOf } from '../decide/spots.js'
import type { Env } from '../read/expr.js'
import { isSharedVariable, variablesRead } from '../read/methods.js'
import type { Native } from '../read/native.js'
import type { Roles } from '../read/roles.js'
import type { Conversion } from './conversion.js'
import type { ClassNames } from './script/class-names.js'

/** A component's function, or its class's `render`, with what its variables become in the tag. */
export interface Render {
  fn: NodePath
  roles: Roles
}

export type Owner = { component?: Component; plain?: Plain } & (
  | ({ kind: 'function'; native: Native } & Render)
  | ({ kind: 'class'; members: ClassNames } & Render)
  /** Its template only hands its props on. */
  | { kind: 'container' }
  /** Markup that is a value. The code at `site` gives it all that it needs as props. */
  | { kind: 'lifted'; site: NodePath }
)

/** The name under which a tag has its `state` or its `props`: all of them, or just `key`. */
export function holderOf({ plain }: Owner, kind: string, key?: string): string {
  if (kind !== 'props' || !plain) return kind
  return key !== undefined && plain.asGiven.has(key) ? kind : plain.holder
}

/** A template has its own `props`, so the rest of them is called what it is. */
export function wantedNameOf(owner: Owner, binding: Binding): string {
  const { name } = binding.identifier
  return name === 'props' && owner.kind === 'function' && owner.native.params.rest === binding ? 'rest' : name
}

/** What stands before a name that the script provides. */
export const prefixOf = ({ kind }: Owner): string => (kind === 'lifted' ? 'props.' : '')

/** The state that a call sets, and the value that it gives. */
export function settingAt(call: NodePath, roles: Roles): { key: string; value?: NodePath } | undefined {
  const binding = call.isCallExpression() ? bindingAt(child(call, 'callee')) : undefined
  const role = binding && roles.get(binding)
  const [value] = role ? childList(call, 'arguments') : []
  return role?.kind === 'setter' && !value?.isSpreadElement() ? { key: role.key, value } : undefined
}

/** A plain template reads the tag's latest values, and React's function saw those of its own render. */
export function outlivesUpdate(fn: NodePath, env: Env, render: Render, { facts, source }: Conversion): boolean {
  if (runsAtOnce(fn)) return false
  const changes = (binding: Binding): boolean => {
    const alias = env.aliases.get(binding)
    return alias ? leavesOf(alias).length > 0 : !('name' in (render.roles.get(binding) ?? {}))
  }
  // A helper that was inlined from outside has only its parameters.
  const owner = isWithin(fn.node, render.fn.node)
    ? render.fn
    : (fn.findParent((around) => around.isFunction() && !around.getFunctionParent()) ?? render.fn)
  const reads = variablesRead(fn, owner, source).filter(({ binding }) => changes(binding))
  return reads.length > 0 && !new PromptCalls(facts, source, false, true).isPrompt(fn)
}

/** Whether a function that is written in the markup can be a method: if it is only ever called promptly. */
export function canBeMethod(fn: NodePath, render: Render, { facts, source }: Conversion): boolean {
  const derived = variablesRead(fn, render.fn, source).filter(({ binding }) => !render.roles.has(binding))
  if (derived.some(({ binding }) => isSharedVariable(binding, render.fn))) return false
  return onlyKeepsElement(fn) || new PromptCalls(facts, source, false).isPrompt(fn)
}
