// Warns of what a tag does otherwise than React did, where the source shows that. docs/plugins.md lists the rest.
import type { NodePath } from '@babel/traverse'
import type { JSXElement, Node } from '@babel/types'
import { definedAt, isGlobal } from '../../../core/analysis/callees.js'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import {
  attributeName,
  child,
  childList,
  elementName,
  isMember,
  methodCalledBy,
} from '../../../core/analysis/shapes.js'
import { bindingAt, isWithin, type Located } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { placeOf } from '../../../core/project/project.js'
import { walk } from '../../../core/syntax/walk.js'
import { membersOf, thisUsesOf } from '../read/class.js'
import { swappedRowsIn } from '../read/swapped-keys.js'
import { firstString } from './habits.js'
import { handlersRunning } from './handlers.js'
import { canLeaveLate, handoverOf } from './handovers.js'
import type { Decisions } from './index.js'
import { innerListenersOf } from './stopped-events.js'
import { hasMember } from './traits.js'

/** A component, with all the code that it has. */
interface Subject {
  facts: Facts
  component: Component
  isPlain: boolean
  paths: NodePath[]
}

const attributeOf = ({ openingElement }: JSXElement, name: string): Node | undefined =>
  openingElement.attributes.findLast((item) => attributeName(item) === name)

function textOf(element: JSXElement, name: string): string | undefined {
  const attribute = attributeOf(element, name)
  return attribute?.type === 'JSXAttribute' && attribute.value?.type === 'StringLiteral'
    ? attribute.value.value
    : undefined
}

/** A form has its fields as members, and so React set the form's rules on a field that is named `style`. */
function hidesStyle(field: NodePath): boolean {
  if (!field.isJSXElement() || !['name', 'id'].some((name) => textOf(field.node, name) === 'style')) return false
  const form = field.findParent((path) => path.isJSXElement() && elementName(path.node.openingElement) === 'form')
  return Boolean(form?.isJSXElement() && attributeOf(form.node, 'style'))
}

/** `Array(3).map(…)` */
function mapsHoles(call: NodePath): boolean {
  const list = methodCalledBy(call) === 'map' ? child(child(call, 'callee'), 'object') : undefined
  const isMade = list?.isCallExpression() || list?.isNewExpression()
  return Boolean(isMade) && isGlobal(child(list!, 'callee'), 'Array') && childList(list!, 'arguments').length === 1
}

function preventsBox(call: NodePath): boolean {
  const isOfBox = ({ node, parentPath }: NodePath): boolean =>
    attributeName(node) === 'onChange' &&
    /^(checkbox|radio)$/.test(textOf(parentPath!.parent as JSXElement, 'type') ?? '')
  return methodCalledBy(call) === 'preventDefault' && Boolean(handlersRunning(call)?.some(isOfBox))
}

function stopsEntering(call: NodePath): boolean {
  const isOfEntering = ({ node }: NodePath): boolean =>
    /^on(Mouse|Pointer)(Enter|Leave)$/.test(attributeName(node) ?? '')
  return methodCalledBy(call) === 'stopPropagation' && Boolean(handlersRunning(call)?.some(isOfEntering))
}

/** `ref.current` in a list of dependencies has the value that it had in whichever render React made last. */
function listedRefs({ component: { source }, paths }: Subject): NodePath[] {
  const isOfRef = (item: NodePath): boolean => {
    const made = isMember(item) && keyOf(item.node) === 'current' ? definedAt(source, child(item, 'object')) : undefined
    return made?.source.apiCalledBy(made.path) === 'react#useRef'
  }
  return paths
    .filter((path) => /^react#use(Layout)?Effect$/.test(source.apiCalledBy(path) ?? ''))
    .flatMap((call) => childList(call, 'arguments')[1] ?? [])
    .flatMap((list) => (list.isArrayExpression() ? childList(list, 'elements').filter(isOfRef) : []))
}

/** `<Row {...{ key, title }} />` outside a list. */
function spreadsKey({ component: { source }, paths }: Subject): NodePath[] {
  const hasKey = (value: NodePath): boolean => {
    const { node } = definedAt(source, value)?.path ?? value
    return node.type === 'ObjectExpression' && node.properties.some((item) => keyOf(item) === 'key')
  }
  const isInList = (element: NodePath): boolean => methodCalledBy(element.getFunctionParent()?.parentPath) === 'map'
  return paths
    .filter((path) => path.isJSXElement() && !attributeOf(path.node, 'key') && !isInList(path))
    .flatMap((element) => childList(child(element, 'openingElement'), 'attributes'))
    .filter((attribute) => attribute.isJSXSpreadAttribute() && hasKey(child(attribute, 'argument')))
}

/** `setCards((old) => { top = old[0]; … })`, where the code around goes on to read `top`. */
function leakingUpdaters({ component: { source }, paths }: Subject): NodePath[] {
  function isSetter(callee: NodePath): boolean {
    const declarator = bindingAt(callee)?.path
    return Boolean(
      declarator?.isVariableDeclarator() && source.apiCalledBy(child(declarator, 'init')) === 'react#useState',
    )
  }
  return paths.flatMap((call) => {
    const [updater] = call.isCallExpression() && isSetter(child(call, 'callee')) ? childList(call, 'arguments') : []
    if (!updater?.isFunction()) return []
    const variables = Object.values(call.scope.bindings)
    return variables
      .flatMap(({ constantViolations }) => constantViolations)
      .filter(({ node }) => isWithin(node, updater.node))
  })
}

function stateReadAfterEarlySet({ component, isPlain }: Subject): NodePath[] {
  const method =
    component.kind === 'class' && membersOf(component).find(({ name = '' }) => /componentWillMount$/.test(name))
  if (!method || !isPlain) return []
  const usesOf = (name: string): NodePath[] =>
    (thisUsesOf(component).get(name) ?? []).filter((use) => use.getFunctionParent() === method.value)
  const [set] = usesOf('setState')
  return usesOf('state').filter((use) => set && use.node.start! > set.parent.end!)
}

function stateAssignedDirectly({ component }: Subject): NodePath[] {
  if (!hasMember(component, /^(componentDidUpdate|shouldComponentUpdate)$/)) return []
  const setUp = membersOf(component).filter(({ name = '' }) => /^constructor$|componentWillMount$/.test(name))
  const isAssigned = (use: NodePath): boolean => use.key === 'left' && use.parentPath!.isAssignmentExpression()
  return (thisUsesOf(component).get('state') ?? []).filter(
    (use) => isAssigned(use) && !setUp.some(({ path }) => isWithin(use.node, path.node)),
  )
}

/** Where a component that is given a `ref`, and has not asked for it, takes all its props. */
function droppedRefs({ facts, component }: Subject): NodePath[] {
  const { kind, wrappings, sites } = component
  if (facts.reactVersion > 18 || kind !== 'function' || wrappings.length) return []
  const isGiven = sites.some(({ opening: { parent } }) => parent.type === 'JSXElement' && attributeOf(parent, 'ref'))
  const { whole, named } = propUsesOf(component)
  return isGiven ? [...whole, ...(named.get('ref') ?? [])] : []
}

function earlyHandover({ facts, component, isPlain }: Subject): NodePath[] {
  const method = handoverOf(facts, component)
  return !method || (isPlain && canLeaveLate(facts, component)) ? [] : [method]
}

const where = (test: (path: NodePath) => boolean) => (subject: Subject) => subject.paths.filter(test)

/** How to find the places of each, and what to say at the first. */
const IN_COMPONENTS: [find: (subject: Subject) => NodePath[], message: string][] = [
  [
    ({ component }) => swappedRowsIn(component.source, component.definition).map(({ items }) => items[0]!),
    'This child changes places with another, and loses its state as it does. Show both from a list.',
  ],
  [
    where(hidesStyle),
    "This field's name kept React from styling its form. Riot does style it. Rename the field, or drop the style.",
  ],
  [
    (subject) => (subject.isPlain ? where(mapsHoles)(subject) : []),
    'This list has only holes, for which React showed nothing. Riot shows an item for each. Fill it, or drop it.',
  ],
  [
    where(preventsBox),
    'After this, React ignored the next click on the box. Now that click is handled. Drop the call.',
  ],
  [
    where(stopsEntering),
    'This kept React from telling the other elements that the pointer enters or leaves. Now each is told. Drop the call.',
  ],
  [
    listedRefs,
    'React also read this in renders that it threw away, so the effect may now run once more or less. List state instead.',
  ],
  [
    leakingUpdaters,
    'React ran this updater at once only at times, and else while rendering. Work the value out before calling the setter.',
  ],
  [spreadsKey, 'The key in this spread no longer resets the element when it changes. Write it as key={…}.'],
  [
    stateReadAfterEarlySet,
    'React had not applied the setState above yet, and the tag has. Read the state before it is set.',
  ],
  [stateAssignedDirectly, 'State that is assigned also counts as the previous state of the next update. Use setState.'],
  [droppedRefs, 'React dropped the ref that this component is given, and now it is among these props. Take it off.'],
  [
    earlyHandover,
    'This may now run before the first steps of a component that takes its place. Move those to componentDidMount.',
  ],
]

const ofApi = (facts: Facts, apis: string[]): Located[] =>
  apis.some((api) => facts.apis.has(api))
    ? [...facts.sources.values()].flatMap((source) =>
        [...source.allPaths()].flatMap((path) =>
          apis.includes(source.apiCalledBy(path) ?? '') ? { source, path } : [],
        ),
      )
    : []

/** The app's own listeners that a click or a key reached before React's handlers did. */
function earlyListeners(facts: Facts, decisions: Decisions): Located[] {
  return innerListenersOf(facts).filter(({ path }) => {
    const [, , options] = childList(path, 'arguments')
    // React 16 listened on the document itself, before the app did.
    if (isGlobal(child(path, 'callee'), 'document.addEventListener')) return false
    return !options?.isBooleanLiteral({ value: true }) && decisions.isHandledAtElement(firstString(path))
  })
}

const IN_PROJECT: [find: (facts: Facts, decisions: Decisions) => Located[], message: string][] = [
  [
    (facts) => ofApi(facts, ['react-dom#hydrate', 'react-dom/client#hydrateRoot']),
    'The page is drawn anew, so what was typed into it before is lost. Leave the container empty.',
  ],
  [
    (facts) =>
      facts.readsOf('prototype').filter(({ source, path }) => {
        const isRead = keyOf(path.node) === 'prototype' && path.isMemberExpression()
        return isRead && facts.componentAt(source, child(path, 'object'))?.kind === 'class'
      }),
    'This component is no longer a class, and has no prototype. Make what is wanted of it a function of its own.',
  ],
  [
    earlyListeners,
    'This listener ran before the handlers on its element and inside it, and now runs after them. Make it a handler.',
  ],
]

export function reportDifferences(facts: Facts, decisions: Decisions): void {
  const report = ({ source, path }: Located, message: string): void =>
    facts.project.report('differs-from-react', placeOf(source.script, path.node), message)
  for (const source of facts.sources.values())
    for (const component of facts.componentsOf(source)) {
      const paths: NodePath[] = []
      walk(component.definition.node, (node) => {
        if (/^(JSXElement|CallExpression)$/.test(node.type)) paths.push(source.pathOf(node))
      })
      const subject = { facts, component, paths, isPlain: decisions.of(component)?.kind === 'plain' }
      for (const [find, message] of IN_COMPONENTS)
        for (const path of find(subject).slice(0, 1)) report({ source, path }, message)
    }
  for (const [find, message] of IN_PROJECT) for (const place of find(facts, decisions)) report(place, message)
}
