// The tag under which a template shows a component, and by whose rules that gets its props and its slots.
import { compatTag, handledLink } from '../../../../core/packages/runtime-tags.js'
import { asPlain, opensSlots, takesClass, type Plain } from '../../decide/means.js'
import { constantTypeOf } from '../../decide/spots.js'
import type { Attribute, Call, Target } from '../../read/markup.js'
import type { Helper } from '../conversion.js'
import { isByRiot, type Setting } from './attributes.js'
import { localNamesOf } from './local-names.js'
import { bind, fixed, tagNamed, type TagNode } from './nodes.js'

export interface CallForm {
  /** With no props or content yet. */
  tag: TagNode
  callee?: Plain
  takesProps: 'riot' | 'compat'
  /** Whether its slots are Riot's own, and so can only be shown. */
  slotsByRiot: boolean
  /** Whether it takes `class` for `className`. */
  takesClass?: boolean
}

const REACT_TAG: Helper = { file: 'react/react-tag.js', name: 'reactTag' }
const LOCAL_TAG: Helper = { file: 'compat/local-tags.js', name: 'localTag' }
const SEALED_TAG: Helper = { file: 'compat/as-component.js', name: 'asComponent' }

const byCompat = (tag: TagNode): CallForm => ({ tag, takesProps: 'compat', slotsByRiot: false })
const onHost = (name: string, host: string | undefined): TagNode =>
  host ? tagNamed(host, [fixed('is', name)]) : tagNamed(name, [])

function dynamicForm(call: Call, { type }: Target & { kind: 'dynamic' }, setting: Setting): CallForm {
  const { scope, isGuarded } = setting
  const { source, facts } = scope.conversion
  const path = scope.plain && constantTypeOf(call)
  if (path) {
    const maker = facts.packages.needsEngine ? REACT_TAG : LOCAL_TAG
    const names = localNamesOf(source, path, scope.component!.name)
    return byCompat(
      tagNamed(scope.names.local(source.textOf(path.node), names, { maker, type: { kind: 'code', path } }), []),
    )
  }
  const value = scope.place(type, { hint: 'type', isGuarded })
  if (!isByRiot(setting)) return byCompat(tagNamed('template', [bind('is', value)]))
  scope.runtimeTags.add(compatTag('any-tag'))
  return byCompat(tagNamed('any-tag', [bind('of', value)]))
}

function builtinForm(
  call: Call,
  target: Target & { kind: 'builtin' },
  setting: Setting,
  fits: (name: string) => boolean,
): CallForm {
  const { scope } = setting
  const { tag, helper: file, name } = target
  if (!isByRiot(setting)) {
    scope.files.add(file)
    return byCompat(onHost(tag, fits(tag) ? undefined : 'template'))
  }
  const drawer = scope.conversion.decisions.drawerOf(scope.component!, call)
  if (drawer === 'riot') {
    const isLink = target.asTag === 'link'
    const own = isLink && scope.plain!.delegated.has(call.at) ? handledLink(target) : target
    scope.runtimeTags.add(own)
    return { tag: onHost(own.tag, isLink ? 'a' : undefined), takesProps: 'riot', slotsByRiot: true, takesClass: isLink }
  }
  scope.files.add(file)
  const type = name ? { kind: 'helper' as const, file, name } : { kind: 'tag' as const, tag }
  // The same template may show the runtime's plain tag of that name too.
  const names = [...(target.asTag ? [] : [tag]), `local ${tag}`]
  const local = tagNamed(
    scope.names.local(`${drawer} ${tag}`, names, { maker: drawer === 'sealed' ? SEALED_TAG : LOCAL_TAG, type }),
    [],
  )
  return drawer === 'sealed' ? { tag: local, takesProps: 'riot', slotsByRiot: true } : byCompat(local)
}

/** `fits` says whether the HTML parser leaves an element of that name where the call stands. */
export function formOf(call: Call, setting: Setting, fits: (name: string) => boolean): CallForm {
  const { target } = call
  if (target.kind === 'dynamic') return dynamicForm(call, target, setting)
  if (target.kind === 'builtin') return builtinForm(call, target, setting, fits)
  const { tag, host } = target.component
  const callee = asPlain(setting.scope.conversion.decisions.of(target.component))
  const byRiot = Boolean(callee) || isByRiot(setting)
  const isExact = Boolean(callee && takesClass(callee))
  return {
    tag: onHost(tag, host ?? (byRiot || fits(tag) ? undefined : 'template')),
    callee,
    takesProps: byRiot && (isByRiot(setting) || !isExact) ? 'riot' : 'compat',
    slotsByRiot: byRiot && !opensSlots(callee),
    takesClass: isExact,
  }
}

/** The props with `class` for `className`, where they arrive as that all the same. */
export function withClassSpelled(attributes: Attribute[], form: CallForm, setting: Setting): Attribute[] {
  const isRenamed = Boolean(setting.scope.plain) && form.takesProps === 'compat'
  const isMapped = form.takesClass && !setting.mayBeRead && attributes.every(({ name, when }) => name && !when)
  return attributes.map((item) => {
    if (item.name === 'className' && !item.when && (isRenamed || isMapped)) return { ...item, name: 'class' }
    return item.name === 'class' && isRenamed ? { ...item, isVerbatim: true } : item
  })
}
