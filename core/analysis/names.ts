import globals from 'globals'

/** Names that a Riot template takes for globals, whatever the tag holds. */
export const TEMPLATE_GLOBALS = new Set([...Object.keys(globals.builtin), 'window', 'document', 'console'])

/** Members that Riot or the runtime gives a meaning to on every tag. */
export const TAG_MEMBERS = new Set(
  (
    'name css template root props state slots components update mount unmount $ $$ shouldUpdate onBeforeMount ' +
    'onMounted onBeforeUpdate onUpdated onBeforeUnmount onUnmounted derive derived defaultProps mapProps sameProps ' +
    'accessors exposed getContext onPropsChange onWillUpdate takeSnapshot stateFromProps stateFromError onCaught $show ifZero plugins'
  ).split(' '),
)

/** What the plugins keep on a plain tag. */
export const PLUGIN_MEMBERS = (
  'inputs markers isDue isReceiving changes enqueue nextState set hasSlot store parentUpdate hasSlotsAsProps ' +
  'takesExactProps currentChecks isStateSet updateInside'
).split(' ')

export const isIdentifierName = (name: string): boolean => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1)

export const wordsOf = (name: string): string[] =>
  name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g)
    ?.map((word) => word.toLowerCase()) ?? []

export const camelCase = (name: string): string =>
  wordsOf(name)
    .map((word, index) => (index ? capitalised(word) : word))
    .join('')

/** `wanted`, or else the first numbered form of it that is free. */
export function freeName(wanted: string, isTaken: (name: string) => boolean, separator = ''): string {
  let name = wanted
  for (let count = 2; isTaken(name); count++) name = `${wanted}${separator}${count}`
  return name
}

/** A string as JavaScript, in single quotes where that needs no escape. Invisible characters are spelt out. */
export function quote(text: string): string {
  const double = JSON.stringify(text).replace(
    /[\u00a0\u1680\u2000-\u200f\u2028-\u202f\u205f\u3000\ufeff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
  if (text.includes("'")) return double
  return `'${double.slice(1, -1).replace(/\\(.)/g, (escape, character) => (character === '"' ? '"' : escape))}'`
}

export const propertyKey = (name: string): string => (isIdentifierName(name) ? name : quote(name))

/** A property of an object literal or a pattern, in its short form if it has one. */
export const property = (key: string, value: string): string => (key === value ? key : `${propertyKey(key)}: ${value}`)
