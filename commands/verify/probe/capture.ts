import type { ElementShot, Snapshot } from '../snapshot.js'
import { handlersOn } from './handlers.js'
import { componentNames } from './react.js'
import { mounted, noteMounted, tagOn } from './tags.js'
import { childrenOf } from './tree.js'

/** What the box alone does not show. */
const STYLES = `display position visibility opacity z-index overflow transform color background-color background-image
  font-family font-size font-weight font-style text-align text-decoration-line text-transform white-space padding
  border-width border-style border-color border-radius box-shadow cursor pointer-events fill stroke`.split(/\s+/)

/** The names that CSS modules get from webpack (`File_name__hash`) and Vite, and from Emotion, JSS, styled-components and CodeMirror. */
const GENERATED =
  /^([\w-]+_[\w-]+__[\w+/-]{5}|_[\w-]+_\w{5}_\d+|css-[a-z\d]{4,8}(-[\w-]+)?|sc-[\w-]+|jss\d+|makeStyles-\w+-\d+|ͼ\w+)$/
const FLAG =
  /^(allowfullscreen|autoplay|controls|default|disabled|(form)?novalidate|hidden|itemscope|loop|multiple|open|readonly|required|reversed|selected)$/
/** styled-components breaks up each `ad` in a hash, for the sake of ad blockers. */
const STYLED_HASH = /^([a-zA-Z]|(?<=[aA])-(?=[dD])){4,8}$/

function generatedClassesOf(element: Element): string[] {
  const names = [...element.classList]
  const firstStyled = names.findIndex((name) => name.startsWith('sc-'))
  // styled-components follows its `sc-` names with hashes of letters alone; a word of the user's is in lower case.
  const isStyledHash = (name: string, index: number): boolean =>
    firstStyled >= 0 && STYLED_HASH.test(name) && (name !== name.toLowerCase() || !!names[index - 1]?.startsWith('sc-'))
  return names.filter((name, index) => GENERATED.test(name) || isStyledHash(name, index))
}

function attributesOf(element: Element): Record<string, string> {
  const attributes = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]))
  // Riot writes `disabled="disabled"` where React writes `disabled=""`.
  for (const [name, value] of Object.entries(attributes)) if (value === name && FLAG.test(name)) attributes[name] = ''
  // Compilers differ in whether a line break in an attribute stays. In these it means nothing.
  for (const name of ['d', 'points', 'transform', 'viewBox', 'values', 'srcset', 'sizes'])
    attributes[name] &&= attributes[name].replace(/\s+/g, ' ')
  // Riot's and old React's own marks.
  for (const name of ['is', 'data-reactroot', 'data-reactid']) delete attributes[name]
  // React 19 leaves this in the place of an action that is a function.
  for (const name of ['action', 'formaction'])
    if (attributes[name]?.startsWith("javascript:throw new Error('A React form")) delete attributes[name]
  // These only say how a field starts; what it holds now is in `stateOf`.
  if (
    element instanceof HTMLInputElement ||
    element instanceof HTMLTextAreaElement ||
    element instanceof HTMLSelectElement
  ) {
    delete attributes.value
    delete attributes.checked
  } else if (element instanceof HTMLOptionElement) {
    delete attributes.selected
    attributes.value = element.value
  }
  delete attributes.autofocus

  // A form has its fields as members, and one may be named `style`.
  const style: CSSStyleDeclaration | undefined = Reflect.get(Object.getPrototypeOf(element), 'style', element)
  if (style && 'style' in attributes) {
    delete attributes.style
    for (const name of style) attributes[`style.${name}`] = style.getPropertyValue(name)
  }
  return attributes
}

function stateOf(element: Element): Record<string, string> {
  const state: Record<string, string> = {}
  const focused = element === document.activeElement && element !== document.body
  if (focused) state.focus = 'true'
  if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) {
    state.value = element.value
    if (focused && element.selectionStart !== null) state.caret = `${element.selectionStart}-${element.selectionEnd}`
  }
  if (element instanceof HTMLInputElement) {
    state.checked = String(element.checked)
    state.indeterminate = String(element.indeterminate)
  }
  if (element instanceof HTMLSelectElement) state.value = [...element.selectedOptions].map(({ value }) => value).join()
  return state
}

export const currentAddress = (): string => location.pathname + location.search + location.hash

export function capture(): Snapshot {
  const styles: Snapshot['styles'] = []
  const styleIndexes = new Map<string, number>()

  function styleOf(element: Element): number {
    const computed = getComputedStyle(element)
    const values = STYLES.map((name) => computed.getPropertyValue(name))
    const key = values.join('|')
    if (!styleIndexes.has(key)) {
      styleIndexes.set(key, styles.length)
      styles.push(Object.fromEntries(STYLES.map((name, index) => [name, values[index]!])))
    }
    return styleIndexes.get(key)!
  }

  function shoot(element: Element, owner?: string): ElementShot {
    const { left, top, width, height } = element.getBoundingClientRect()
    return {
      tag: element.localName,
      attributes: attributesOf(element),
      generatedClasses: generatedClassesOf(element),
      state: stateOf(element),
      box: [left, top, width, height],
      style: styleOf(element),
      owner,
      handlers: handlersOn(element),
      children: childrenOf(element, owner).map((child) =>
        'text' in child ? child : shoot(child.element, child.owner),
      ),
    }
  }

  noteMounted(document)
  const root = shoot(document.documentElement, tagOn(document.documentElement))
  const blank = !document.body.innerText.trim() && !document.body.querySelector(':not(div, script, noscript), div *')
  return {
    address: currentAddress(),
    title: document.title,
    root,
    styles,
    mounted: [...mounted],
    components: componentNames(),
    blank,
  }
}
