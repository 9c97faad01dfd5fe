// Lists the forms of syntax in a tag. Riot's compiler fails on a form, such as a class field or a pattern in `each`,
// and never on a name. So a tag that parses, and has only forms that have been seen to compile, needs no compiling.
import { parse, parseExpression } from '@babel/parser'
import parser from '@riotjs/parser'
import vm from 'node:vm'

/**
 * @typedef {{ name?: string, text?: string, value?: string, isCustom?: boolean, isVoid?: boolean,
 *   expressions?: { text: string }[], attributes?: Part[], nodes?: Part[] }} Part
 */

/** The elements, attributes and variables whose names mean something to the compiler or to strict code. */
const ELEMENTS = /^(slot|template|textarea|pre|progress|select|option|style|script)$|[^\w-]/
const ATTRIBUTES = /^(each|if|key|is|slot|name|ref|value|expr\d+|)$|[^\w-]/
const NAMES = /^(arguments|eval|await|yield|let|async|static|global|_scope|window|import|new)$/
/** The compiler makes literals by joining text, and finds the default export by its words. */
const DELICATE = /[`\\\u2028\u2029]|\$\{|<!--|-->|export default/g
const DELICATE_IN_MARKUP = new RegExp(`${DELICATE.source}|['"{}<\\r\\n]`, 'g')
/** The form of what compiles or not by its surroundings. */
const UNUSUAL = 'unusual'
const PLAIN_LOOP = /^\s*([\w$]+|\([\w$]+, ?[\w$]+\)) in /
const NO_FORM = new Set(['type', 'start', 'end', 'loc', 'errors', 'comments'])

const delicateIn = (text = '', pattern = DELICATE) => [...new Set(text.match(pattern))].join('')

/**
 * A form is a node with its flags and operators, under one key of one kind of parent.
 *
 * @param {Set<string>} forms
 * @param {string} place
 * @param {Record<string, any>} node
 * @param {string} parent
 */
function addCode(forms, place, node, parent) {
  let form = `${place} ${parent} > ${node.type}`
  // The compiler rewrites the names in a template's pattern by what the whole of it belongs to.
  if (place !== 'script' && node.type.endsWith('Pattern')) forms.add(UNUSUAL)
  for (const key in node) {
    const value = node[key]
    if (!value || NO_FORM.has(key)) continue
    if (key === 'name') form += NAMES.test(value) ? ` ${value}` : ''
    else if (key === 'extra') {
      const spelling = /Numeric|BigInt/.test(node.type)
        ? value.raw.replace(/(?<=.)\d|[1-9]/g, '')
        : delicateIn(value.raw)
      form += ` ${spelling}${value.parenthesized ? '()' : ''}`
    } else if (key === 'value' && !value.type) form += delicateIn(value.raw ?? String(value))
    else if (typeof value !== 'object') form += ` ${key}=${value}`
    else
      for (const child of Array.isArray(value) ? value : [value])
        if (child) addCode(forms, place, child, `${node.type}.${key}`)
  }
  forms.add(form)
}

/**
 * @param {Set<string>} forms
 * @param {Part} part an attribute or a text
 * @param {string} kind
 */
function addPart(forms, { text, value = text ?? '', expressions = [] }, kind) {
  const rest = expressions.reduce((left, { text: code }) => left.replace(`{${code}}`, '').replace(code, ''), value)
  forms.add(
    `${kind} ${Math.min(expressions.length, 2)} ${Boolean(value)} ${Boolean(rest)} ${delicateIn(rest, DELICATE_IN_MARKUP)}`,
  )
  const isDirective = / (each|if|key)$/.test(kind)
  if (rest.includes('\\') || (isDirective && (rest || expressions.length !== 1))) forms.add(UNUSUAL)
  if (kind.endsWith(' each') && !PLAIN_LOOP.test(expressions[0]?.text ?? '')) forms.add(UNUSUAL)
  for (const expression of expressions)
    addCode(
      forms,
      kind.endsWith('each') ? kind : 'template',
      parseExpression(expression.text, { strictMode: true }),
      kind,
    )
}

/** @param {Part} attribute */
const kindOf = ({ name = '' }) => (ATTRIBUTES.test(name) ? name : name.startsWith('on') ? 'on' : 'other')

/**
 * @param {Set<string>} forms
 * @param {Part} element
 * @param {boolean} isRoot
 */
function addElement(forms, element, isRoot) {
  const { name, isCustom, isVoid, attributes = [], nodes = [] } = element
  if (name === undefined) return addPart(forms, element, 'text')
  const directives = attributes.map(kindOf).filter((kind) => kind !== 'on' && kind !== 'other')
  if (new Set(directives).size < directives.length) forms.add(UNUSUAL)
  const isComponent = Boolean(isCustom) || name === 'slot' || directives.includes('is')
  forms.add(JSON.stringify([isRoot, ELEMENTS.test(name) && name, isCustom, isVoid, directives.sort()]))
  for (const attribute of attributes) addPart(forms, attribute, `${isRoot} ${isComponent} ${kindOf(attribute)}`)
  for (const child of nodes) addElement(forms, child, false)
}

/**
 * Nothing for a tag that has to be compiled in any case: one that does not parse, or has styles or anything unusual.
 *
 * @param {string} source
 * @returns {Set<string> | undefined}
 */
export function formsOf(source) {
  /** @type {Set<string>} */
  const forms = new Set()
  try {
    const { template, javascript, css } = parser({ brackets: ['{', '}'] }).parse(source).output
    const isAlone = source.trimEnd().endsWith(`</${template?.name}>`) && !source.slice(template?.end).trim()
    if (css || javascript?.attributes?.length || !isAlone) return undefined
    addElement(forms, /** @type {Part} */ (template), true)
    const script = javascript?.text?.text ?? ''
    addCode(forms, 'script', parse(script, { sourceType: 'module' }).program, '')
    // Whether `await` and the like may stand somewhere depends on more than their parent. Nothing is run.
    vm.compileFunction(script.replace('export default', 'return'))
    return forms.has(UNUSUAL) ? undefined : forms
  } catch {
    return undefined
  }
}
