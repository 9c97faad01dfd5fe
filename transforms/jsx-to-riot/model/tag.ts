// The model of one tag: its template first, and then the script that provides what that uses.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Place } from '../../../core/diagnostics/diagnostic.js'
import { placeOf } from '../../../core/project/project.js'
import { asPlain } from '../decide/means.js'
import { because, wordsFor } from '../decide/reasons.js'
import { renderOf } from '../read/class.js'
import { NATIVE_MEMBERS } from '../read/native.js'
import { readAliases, type Roles } from '../read/roles.js'
import { rootElementOf } from '../read/root.js'
import type { Conversion } from './conversion.js'
import type { Owner } from './owner.js'
import { propsComment } from './props-comment.js'
import type { Reach } from './reach.js'
import { ClassNames } from './script/class-names.js'
import { classMembers } from './script/class-script.js'
import { functionMembers, mayReturnValue } from './script/function-script.js'
import type { Member, ScriptModel } from './script/members.js'
import { deriveOf, openingMembers } from './script/shared-members.js'
import type { TagNode } from './template/nodes.js'
import { TemplateScope } from './template/scope.js'
import { TemplateBuilder } from './template/template.js'
import type { Lifted } from './values.js'

export interface TagModel {
  tag: string
  /** Those that stand above it. */
  comments: string[]
  template: TagNode
  /** What the template needs: names, and files of the runtime. */
  scope: TemplateScope
}

export type ComponentTag = TagModel & { script: ScriptModel }

interface Form {
  owner: Owner
  reserved: string[]
  membersFor(scope: TemplateScope): Member[]
}

function formOf(component: Component, { plans, decisions }: Conversion): Form {
  const { body, native } = plans.get(component)!
  const plain = asPlain(decisions.of(component))
  const fn = component.kind === 'class' ? renderOf(component) : component.definition
  if (component.kind === 'container' || !fn)
    return {
      owner: { kind: 'container', component, plain },
      reserved: [],
      membersFor(scope) {
        const derive = deriveOf(scope, body, [])
        return [...openingMembers(component, scope, derive), ...derive]
      },
    }
  if (native) {
    const own = [...native.roles.values()].flatMap((role) => ('name' in role ? [role.name] : []))
    return {
      owner: { kind: 'function', component, plain, fn, roles: native.roles, native },
      reserved: [...NATIVE_MEMBERS, 'state', ...own],
      membersFor: (scope) => functionMembers(component, native, body, scope),
    }
  }
  const members = new ClassNames(component, plain)
  const roles: Roles = new Map()
  const rest = body.statements.filter((statement) => !readAliases(statement, roles))
  return {
    owner: { kind: 'class', component, plain, fn, roles, members },
    reserved: [...members.names.values(), 'state', 'refs'],
    membersFor: (scope) => classMembers(members, body, rest, scope),
  }
}

/** Tells the report what the component has become. */
function record(component: Component, conversion: Conversion): void {
  const { source, name, tag, definition } = component
  const { native } = conversion.plans.get(component)!
  const means = conversion.decisions.of(component)
  const form = native?.hooks ? { form: 'hooks' as const, reason: native.hooks } : { form: 'native' as const }
  const locate = ({ node }: NodePath): Place => source.project.locate(placeOf(source.script, node))
  const output = conversion.pathOf(tag)
  const compat = means.kind === 'compat' && {
    compat: { code: means.reason.code, ...locate(means.reason.at ?? definition), ...wordsFor(means.reason, output) },
  }
  source.project.findings.components.push({
    name,
    ...locate(definition),
    ...form,
    means: means.kind,
    ...compat,
    tag,
    output,
  })
}

export function componentTag(component: Component, conversion: Conversion, reach: Reach): ComponentTag {
  const { decisions, plans } = conversion
  const { reader, root, native } = plans.get(component)!
  const { owner, reserved, membersFor } = formOf(component, conversion)
  const scope = new TemplateScope(conversion, reach, owner, reserved)
  const markup = decisions.markupOf(component)
  const template = new TemplateBuilder(scope, reader).build(
    component.tag,
    markup,
    root && rootElementOf(markup, component),
  )
  const needsStore = !owner.plain && Boolean(native?.usesStore)
  const script = { component, owner, names: scope.names, members: membersFor(scope), needsStore }

  const mayCleanUp = native && (native.hooks || native.effects.some(({ fn }) => mayReturnValue(fn)))
  if (mayCleanUp && conversion.facts.reactVersion < 17) scope.files.add('plugins/early-clean-ups.js')
  if (owner.plain?.sharesEvents) scope.files.add('plugins/bubbling.js')
  if (owner.plain?.mindsNetChanges) scope.files.add('plugins/net-changes.js')
  if (owner.plain?.movesFocus) scope.files.add('plugins/focus.js')
  record(component, conversion)

  const means = decisions.of(component)
  const words = means.kind === 'compat' && means.reason.code !== 'flag' && wordsFor(means.reason)
  const comments = [...(words ? [`Compat, because ${words.reason}.`] : []), ...propsComment(component)]
  return { tag: component.tag, comments: [...comments, ...(root?.comments ?? [])], template, scope, script }
}

/** The tag for markup that is a value. What its scope provides are its props. */
export function liftedTag({ at, name, markup }: Lifted, conversion: Conversion, reach: Reach): TagModel {
  const { facts, source, reader } = conversion
  const scope = new TemplateScope(conversion, reach, { kind: 'lifted', site: at }, ['key', 'ref'])
  const tag = facts.tags.claim(name, source.script.path)
  const place = source.project.locate(placeOf(source.script, at.node))
  const output = conversion.pathOf(tag)
  source.project.findings.markupTags.push({ tag, output, ...place, ...wordsFor(because('lifted'), output) })
  return { tag, comments: [], template: new TemplateBuilder(scope, reader).build(tag, markup), scope }
}
