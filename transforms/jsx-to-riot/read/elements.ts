// Reads one JSX element: what it names, its attributes, and its children.
import type { NodePath } from '@babel/traverse'
import type { Site } from '../../../core/analysis/components/component.js'
import { onlyShows, propUsesOf } from '../../../core/analysis/components/props.js'
import { isIdentifierName } from '../../../core/analysis/names.js'
import {
  attributeName,
  child,
  childList,
  elementName,
  runsAtOnce,
  thisMemberAt,
  valueAt,
  isVoid,
} from '../../../core/analysis/shapes.js'
import { bindingAt, isModuleConstant, valueOf } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { isJsx, jsxText } from '../../../core/syntax/jsx.js'
import { bindParams, variableFor } from './aliases.js'
import { asWholeResult } from './choices.js'
import { fromSource, literal, member, type Env, type Expr } from './expr.js'
import { refBesideRest } from './forwarded-ref.js'
import { placed } from './head.js'
import { isKeyed, optionsOf, type Attribute, type Markup, type Slot, type Target } from './markup.js'
import type { Reading } from './reading.js'
import { mayScroll } from './scrollers.js'
import { spreadChildren } from './spread-children.js'
import { readFunction } from './statements.js'

export const SHOWS_ONLY_CHILDREN = /^react#(Fragment|StrictMode|Profiler)$/
const COUNTS_CHILDREN = ['map', 'forEach', 'count'].map((name) => `react#Children.${name}`)

/** The expressions and texts among an element's children, and the comments that stand before each. */
export function childrenAt(path: NodePath): { path?: NodePath; text?: string; comments: string[] }[] {
  const children = []
  let comments: string[] = []
  for (const item of childList(path, 'children')) {
    const inner = item.isJSXExpressionContainer() || item.isJSXSpreadChild() ? child(item, 'expression') : item
    const text = item.isJSXText() ? jsxText(item.node.value) : undefined
    if (inner.isJSXEmptyExpression())
      comments.push(...(inner.node.innerComments ?? []).map(({ value }) => value.trim()))
    else if (text !== '') {
      children.push({ path: text ? undefined : inner, text, comments })
      comments = []
    }
  }
  return children
}

function readChildren(reader: Reading, path: NodePath, env: Env, keepsPositions = false): Markup[] {
  return childrenAt(path).map(({ path: inner, text, comments }) => {
    const markup: Markup = inner ? reader.read(inner, env) : { kind: 'text', text: text! }
    // In a slot, each branch of a condition would count as a child of its own.
    // One with a key would be a list of one.
    const isSeveral = inner?.isConditionalExpression() && optionsOf(markup).length > 1
    const isList = optionsOf(markup).some(
      ({ content }) => isKeyed(content) && content.key && content.key.kind !== 'literal',
    )
    if (keepsPositions && inner && (isSeveral || isList))
      return { kind: 'value', expr: fromSource(inner, env), at: inner }
    const first = optionsOf(markup.kind === 'loop' ? markup.body : markup)[0]?.content
    if (first && isKeyed(first)) first.comments.unshift(...comments)
    return markup
  })
}

export function readAttribute(attribute: NodePath, env: Env): Attribute {
  const value = valueAt(attribute)
  const name = attributeName(attribute.node)
  // JSX folds a line break inside a quoted attribute into a space.
  if (value?.isStringLiteral() && value.parentPath === attribute)
    return { name, value: literal(value.node.value.replace(/\n\s+/g, ' ')) }
  return { name, value: value ? fromSource(value, env) : literal(true) }
}

export function targetAt(reader: Pick<Reading, 'facts' | 'source'>, name: NodePath, env: Env): Target {
  const { facts, source } = reader
  const component = facts.componentAt(source, name)
  if (component) return { kind: 'component', component }
  const replacement = source.packages.replacementOf(source.apiOf(name))
  if (replacement?.tag) return { kind: 'builtin', ...replacement, tag: replacement.tag }
  const binding = bindingAt(name)
  return { kind: 'dynamic', type: (binding && env.aliases.get(binding)) ?? { kind: 'source', path: name, env } }
}

const PACKAGE_PROVIDER: Target = {
  kind: 'builtin',
  tag: 'package-provider',
  helper: 'react/provider.js',
  name: 'PackageProvider',
  asTag: 'shows',
}

/** `<Theme.Provider>`, `<Theme.Consumer>` and `<Theme>`, where `Theme` is known to be a context; or a package's provider. */
export function contextAt(
  { facts, source }: Pick<Reading, 'facts' | 'source'>,
  name: NodePath,
): { target: Target; context: NodePath } | undefined {
  if (source.packages.isProvider(source.apiOf(name))) return { context: name, target: PACKAGE_PROVIDER }
  const role = name.isJSXMemberExpression() ? keyOf(name.node) : 'Provider'
  const context = name.isJSXMemberExpression() ? child(name, 'object') : name
  const origin = source.originOf(context)
  if (!origin || !('script' in origin) || origin.kind === 'module') return undefined
  const made = origin.kind === 'binding' ? valueOf(origin.binding) : origin.path
  const isContext = facts.sources.get(origin.script.path)?.apiCalledBy(made) === 'react#createContext'
  if (!isContext || !/^(Provider|Consumer)$/.test(role ?? '')) return undefined
  const [tag, asTag] = [`context-${role!.toLowerCase()}`, role === 'Provider' ? 'shows' : 'calls'] as const
  return { context, target: { kind: 'builtin', tag, helper: 'hooks/context.js', name: `Context${role}`, asTag } }
}

const isAlwaysMarkup = (path: NodePath): boolean =>
  isJsx(path.node) ||
  (path.isConditionalExpression() &&
    isAlwaysMarkup(child(path, 'consequent')) &&
    isAlwaysMarkup(child(path, 'alternate')))

/** A slot counts as true unless it is a single condition, so a component that tests it may need the value itself. */
function keepsItsTruth(target: Target, name: string, path: NodePath, content: Markup): boolean {
  const options = optionsOf(content).filter((option) => option.content.kind !== 'value' || !option.content.isZero)
  if (content.kind !== 'choice' || target.kind === 'builtin' || isAlwaysMarkup(path)) return true
  return (
    (options.length < 2 && options[0]?.content.kind !== 'slot') ||
    (target.kind === 'component' && onlyShows(target.component, name))
  )
}

/** A package would get a list from a slot with several branches, with `false` for each that is not shown. */
const givesOneValue = (target: Target, { content }: Slot): boolean =>
  target.kind !== 'dynamic' || optionsOf(content[0]!).length < 2

/** A slot is read whenever it is shown. That will not do for a component that keeps its children, or compares them. */
function needsValue(target: Target, path: NodePath): boolean {
  if (target.kind !== 'component') return false
  const { component } = target
  const isStored = ({ key, parent }: NodePath): boolean =>
    key === 'right' && parent.type === 'AssignmentExpression' && parent.left.type === 'MemberExpression'
  const isMadeOnce = path.isIdentifier() && isModuleConstant(path) && isJsx(valueOf(bindingAt(path))?.node ?? path.node)
  const isMemo = component.wrappings.some(({ whole }) => component.source.apiCalledBy(whole) === 'react#memo')
  return (isMadeOnce && isMemo) || (propUsesOf(component).named.get('children') ?? []).some(isStored)
}

/** Whether a function that is given as this prop is known to be called, and not shown as a component. */
function isOnlyCalled(target: Target, name: string): boolean {
  if (name === 'children') return true
  if (target.kind !== 'component') return name === 'render'
  const uses = propUsesOf(target.component).named.get(name) ?? []
  return uses.some(runsAtOnce) && !uses.some((use) => use.isJSXIdentifier() || use.isJSXMemberExpression())
}

/** A prop that is markup, or a function that returns markup, as a slot. */
function readSlot(reader: Reading, target: Target, name: string, path: NodePath, env: Env): Slot | undefined {
  if (!isIdentifierName(name) || /^(default|ref|on[A-Z].*)$/.test(name) || !reader.holdsMarkup(path, env))
    return undefined
  const fn = reader.functionAt(path)
  if (!fn) {
    const content = reader.read(path, env)
    // An array is as often data for the component to pick from.
    const options = optionsOf(content).map((option) => option.content)
    const isData = options.some((option) => option.kind === 'loop' || (option.kind === 'fragment' && option.isArray))
    return isData || options.every(({ kind }) => kind === 'value' || kind === 'text')
      ? undefined
      : { name, content: [content] }
  }
  // A function that outlives the render may be used as a component, whose state lasts as long as it does.
  const isLasting = fn !== path && (thisMemberAt(path) !== undefined || !fn.getFunctionParent())
  if (isLasting && !isOnlyCalled(target, name)) return undefined
  const params = childList(fn, 'params').map((_, at) => variableFor(fn, at, at ? `given${at + 1}` : 'given'))
  const content = readFunction(
    reader,
    fn,
    bindParams(
      reader.source,
      fn,
      params.map((variable) => ({ kind: 'variable', variable })),
      env,
    ),
  )
  return content && content.kind !== 'value' ? { name, params, content: [content] } : undefined
}

/** `{...props}` in a component that is never given more than children. */
function spreadsOnlyChildren({ owner, facts }: Reading, attribute: NodePath): boolean {
  const [props] = owner?.kind === 'function' ? childList(owner.definition, 'params') : []
  const isProps =
    props?.isIdentifier() &&
    attribute.isJSXSpreadAttribute() &&
    bindingAt(child(attribute, 'argument')) === bindingAt(props)
  const isBare = ({ opening }: Site): boolean => opening.isJSXOpeningElement() && !opening.node.attributes.length
  if (!isProps || facts.hasIslands || facts.inspectsElements) return false
  const { usedAsValue, wrappings, statics, sites } = owner!
  return !usedAsValue && !wrappings.length && !statics.has('defaultProps') && sites.length > 0 && sites.every(isBare)
}

/** A fragment melts into what is around it, unless that is a component which would tell the difference. */
function readFragment(reader: Reading, path: NodePath, env: Env, common: { key?: Expr; comments: string[] }): Markup {
  const { source } = reader
  const children = readChildren(reader, path, env)
  const around = path.findParent((at) => at.isJSXElement() || at.isJSXFragment() || at.isJSXAttribute())
  const api = around?.isJSXElement() ? source.apiOf(child(child(around, 'openingElement'), 'name')) : undefined
  const { groupTag: tag, helper } = source.packages.replacementOf(api) ?? {}
  if (!tag || !helper) return { kind: 'fragment', children, ...common }
  const slots = [{ name: 'children', content: children }]
  return { kind: 'call', target: { kind: 'builtin', tag, helper }, attributes: [], slots, ...common }
}

/** The store of a `Provider`, if the app has no other. Then it can be installed for all tags. */
export function onlyStoreAt({ facts, source }: Reading, opening: NodePath): NodePath | undefined {
  const [api = '', [attribute, another]] = [source.apiOf(child(opening, 'name')), childList(opening, 'attributes')]
  const isOnly = api === 'react-redux#Provider' && facts.apiCounts.get(api) === 1 && source.packages.replacementOf(api)
  return isOnly && attribute && !another && attributeName(attribute.node) === 'store' ? valueAt(attribute) : undefined
}

/** Riot drops a key outside `each`. A package may read it, as a menu does that of an item, so it is given as a prop too. */
function fixedKeyOf(reader: Reading, path: NodePath, key: Expr | undefined, env: Env): Attribute[] {
  if (key?.kind !== 'literal' || !reader.facts.hasIslands) return []
  const isValue = (element: NodePath | null): boolean => {
    const opening = element?.isJSXElement() ? child(element, 'openingElement') : undefined
    return Boolean(
      opening && !elementName(opening.node) && targetAt(reader, child(opening, 'name'), env).kind === 'dynamic',
    )
  }
  const around = path.findParent((at) => at.isJSXElement())
  return around && (isValue(path) || isValue(around)) ? [{ name: 'key', value: key }] : []
}

export function readJsx(reader: Reading, path: NodePath, env: Env): Markup {
  if (path.isJSXFragment()) return readFragment(reader, path, env, { comments: [] })
  const opening = child(path, 'openingElement')
  const [name, all] = [child(opening, 'name'), childList(opening, 'attributes')]
  const keyAttribute = all.findLast(({ node }) => attributeName(node) === 'key')
  const needless = reader.owner && refBesideRest(reader.owner)
  const given = all.filter((attribute) => attributeName(attribute.node) !== 'key' && attribute !== needless)
  const around = [name, ...all].flatMap(({ node }) => [
    ...(node.leadingComments ?? []),
    ...(node.trailingComments ?? []),
  ])
  const common = {
    key: keyAttribute && readAttribute(keyAttribute, env).value,
    comments: [...new Set(around)].map(({ value }) => value.trim()),
    at: path,
  }

  if (SHOWS_ONLY_CHILDREN.test(reader.source.apiOf(name) ?? '')) return readFragment(reader, path, env, common)
  const store = reader.owner?.declaration && onlyStoreAt(reader, opening)
  if (store && isModuleConstant(store))
    return { kind: 'fragment', children: readChildren(reader, path, env), store, ...common }
  const element = elementName(opening.node)
  if (element) {
    const isEmpty = (attribute: NodePath): boolean =>
      spreadsOnlyChildren(reader, attribute) &&
      reader.owner!.sites.every((site) => !childrenAt(site.opening.parentPath!).length)
    const attributes = given.filter((item) => !isEmpty(item)).map((attribute) => readAttribute(attribute, env))
    const written = readChildren(reader, path, env)
    const content = written.length || isVoid(element) ? written : spreadChildren(reader, attributes)
    const children = written.length === 1 ? written.map(asWholeResult) : content
    const own = attributes.filter((item) => item.name !== 'children')
    own.push(...fixedKeyOf(reader, path, common.key, env))
    const known = { ...common, mayScroll: children.length > 0 && mayScroll(reader.facts.project, element, own) }
    return placed(reader, { kind: 'element', name: element, attributes: own, children, ...known }, path)
  }

  const context = contextAt(reader, name)
  const target = context?.target ?? targetAt(reader, name, env)
  const attributes: Attribute[] = context ? [{ name: 'of', value: { kind: 'source', path: context.context, env } }] : []
  attributes.push(...fixedKeyOf(reader, path, common.key, env))
  const slots: Slot[] = []
  for (const [at, attribute] of given.entries()) {
    if (context && !childrenAt(path).length && spreadsOnlyChildren(reader, attribute)) {
      const expr = member(fromSource(child(attribute, 'argument'), env), 'children')
      slots.push({ name: 'children', content: [{ kind: 'value', expr }] })
      continue
    }
    const [prop, value] = [attributeName(attribute.node), valueAt(attribute)]
    // Slots are applied after attributes, so a prop that a later spread may replace stays an attribute.
    const isLast = !given.slice(at).some((later) => later.isJSXSpreadAttribute())
    const slot = prop && value && isLast ? readSlot(reader, target, prop, value, env) : undefined
    if (slot && (slot.params ? givesOneValue(target, slot) : keepsItsTruth(target, prop!, value!, slot.content[0]!)))
      slots.push(slot)
    else attributes.push(readAttribute(attribute, env))
  }

  const [only, second] = childrenAt(path)
  const fn = only?.path && !second && reader.functionAt(only.path)
  const asFunction = fn && readSlot(reader, target, 'children', only.path!, env)
  const keepsPositions =
    COUNTS_CHILDREN.some((api) => reader.facts.apis.has(api)) || (target.kind === 'dynamic' && reader.facts.hasIslands)
  if (asFunction && givesOneValue(target, asFunction)) slots.push(asFunction)
  else if (fn) attributes.push({ name: 'children', value: fromSource(only.path!, env) })
  else if (only) {
    const content = readChildren(reader, path, env, keepsPositions)
    const asValue =
      only.path &&
      !second &&
      (!keepsItsTruth(target, 'children', only.path, content[0]!) || needsValue(target, only.path))
    slots.push({
      name: 'children',
      content: asValue ? [{ kind: 'value', expr: fromSource(only.path!, env), at: only.path }] : content,
    })
  }
  return { kind: 'call', target, attributes, slots, ...common }
}
