// All that compat uses of Riot beyond its documented API: the form of a compiled template, and the registry of tags.
// A later version of Riot may change these, so an app with compat tags should keep the version that it came with.
import * as riot from 'riot'

/** @import { Props, Tag } from '../plugins/plugin-list.js' */

/** @typedef {Record<string, unknown> & { props: Props }} Scope The object on which a template's names are looked up. */

/**
 * One `{ … }` of a template: a text, an attribute or a spread.
 * @typedef {object} Expression
 * @property {number} type One of `expressionTypes`.
 * @property {string | null} [name] The attribute's name. A spread has none.
 * @property {number} [childNodeIndex] For a text, its place among the children of the binding's element.
 * @property {(scope: Scope) => unknown} evaluate
 */

/**
 * A binding ties one element of a template's HTML to the tag's values. This is how it finds that element.
 * @typedef {object} Located
 * @property {string} [selector] Without one, the binding is for the root of the template.
 * @property {string} [redundantAttribute] The attribute, such as `expr0`, that the compiler added for the selector.
 */

/**
 * @typedef {SimpleBinding | IfBinding | EachBinding | SlotBinding | TagBinding} Binding
 * @typedef {Located & { type?: 2, expressions: Expression[] }} SimpleBinding An element's attributes and texts.
 * @typedef {Located & { type: 1, evaluate(scope: Scope): unknown, template: Template }} IfBinding
 * @typedef {Located & { type: 4, name: string, template?: Template }} SlotBinding Its template has the fallback.
 * @typedef {Located & {
 *   type: 0,
 *   evaluate(scope: Scope): unknown,
 *   condition?: ((scope: Scope) => unknown) | null,
 *   getKey?: ((scope: Scope) => unknown) | null,
 *   itemName: string,
 *   indexName: string,
 *   template: Template,
 * }} EachBinding
 * @typedef {Located & {
 *   type: 3,
 *   evaluate(scope: Scope): string,
 *   getComponent(name: unknown): Factory | undefined,
 *   attributes: Expression[],
 *   slots: Slot[],
 * }} TagBinding
 */

/**
 * The markup that a tag is given.
 * @typedef {object} Slot
 * @property {string} id Its name, or `default`.
 * @property {string | null} html
 * @property {Binding[] | null} bindings
 */

/**
 * A tag or a template, as Riot's bindings drive it. With `null` as its last argument, `unmount` leaves the root in
 * place.
 * @typedef {{
 *   mount(node: Element, scope: Scope): unknown,
 *   update(scope: Scope): unknown,
 *   unmount(...given: unknown[]): unknown,
 * }} Runnable
 */

/**
 * HTML with its bindings. `createDOM` parses it once, and each use is a `clone`.
 * @typedef {Runnable & {
 *   html: string | null,
 *   bindingsData?: Binding[],
 *   dom?: Node,
 *   createDOM(host: Element): Template,
 *   clone(): Template,
 * }} Template
 */

/** @typedef {(given: { attributes?: Expression[], slots?: object[] }) => Runnable} Factory Makes a tag's instances. */

/**
 * @typedef {object} Internals
 * @property {{
 *   template(html: string | null, bindings: object[]): Template,
 *   bindingTypes: { EACH: 0, IF: 1, TAG: 3, SLOT: 4 },
 *   expressionTypes: Record<'ATTRIBUTE' | 'TEXT' | 'VALUE' | 'REF', number>,
 * }} DOMBindings
 * @property {{
 *   COMPONENTS_IMPLEMENTATION_MAP: Map<unknown, Factory>,
 *   DOM_COMPONENT_INSTANCE_PROPERTY: symbol,
 *   PARENT_KEY_SYMBOL: symbol,
 * }} globals
 */

const { DOMBindings, globals } = /** @type {Internals} */ (/** @type {unknown} */ (riot.__))

export const createTemplate = DOMBindings.template
export const bindingTypes = DOMBindings.bindingTypes
export const expressionTypes = DOMBindings.expressionTypes

/** The registered tags, by name. */
export const factories = globals.COMPONENTS_IMPLEMENTATION_MAP

/**
 * Lets `riot.unmount` find a tag from its host.
 * @param {Element} host
 * @param {object} tag
 */
export function linkHost(host, tag) {
  Reflect.set(host, globals.DOM_COMPONENT_INSTANCE_PROPERTY, tag)
}

/** @type {(tag: Pick<Tag, 'root'>) => Template} */
export const templateOf = (tag) => Reflect.get(tag, 'template')

/**
 * The scope in which a tag's attributes and slots are evaluated.
 * @type {(tag: Tag) => object | undefined}
 */
export const parentScopeOf = (tag) => Reflect.get(tag, globals.PARENT_KEY_SYMBOL)

/** @type {(binding: Binding) => binding is SimpleBinding} */
export const isSimple = (binding) => 'expressions' in binding

/** @param {Expression} expression */
export const isText = (expression) => expression.type === expressionTypes.TEXT

/**
 * The name under which an attribute is set. A spread has none.
 * @param {Expression} attribute
 */
export function nameOf({ type, name }) {
  if (type === expressionTypes.REF) return 'ref'
  if (type === expressionTypes.VALUE) return 'value'
  return name
}

/**
 * A scope that has `names` besides those of `outer`.
 * @param {object | undefined} outer
 * @param {object} [names]
 */
export function innerScope(outer, names) {
  return /** @type {Scope} */ (/** @type {unknown} */ ({ __proto__: outer ?? null, ...names }))
}
