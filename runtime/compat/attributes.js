// Sets what a compat template binds on an element. The rules are those of plain tags, but for where handlers are kept.
import { setAttributes as setAll } from '../plugins/attributes.js'
import { setAttribute as setOne } from '../plugins/set-attribute.js'
import { setHandler } from './events.js'

/** @import { Props } from '../plugins/plugin-list.js' */
/** @import { PageElement } from '../plugins/set-attribute.js' */

/** @type {(node: PageElement, name: string, value: unknown, old: unknown) => void} */
export const setAttribute = (node, name, value, old) => setOne(node, name, value, old, setHandler)

/**
 * Sets all of `props`, and removes what `old` had besides. Returns the next call's `old`.
 * @type {(node: PageElement, props: Props, old?: Props) => Props}
 */
export const setAttributes = (node, props, old) => setAll(node, props, old, setHandler)
