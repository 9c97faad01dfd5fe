// Sets what a compat template binds on an element. Its handlers are called from the app's container.
import { FLAG, setAttribute as setOne, setAttributes as setAll } from '../plugins/attributes.js'
import { setHandler } from './events.js'

export const setAttribute = (node, name, value, old) => setOne(node, name, value, old, setHandler)
export const setAttributes = (node, props, old) => setAll(node, props, old, setHandler)

/** The attributes that an element has in its template's HTML. */
export const fixedAttributes = (node) =>
  Object.fromEntries([...node.attributes].map(({ name, value }) => [name, FLAG.test(name) || value]))
