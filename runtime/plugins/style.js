// Style objects: names in camel case, and numbers that stand for pixels.
import { reactVersion } from '../settings.js'

export const dashed = (name) => name.replace(/[A-Z]/g, '-$&').toLowerCase()

/** Sets what differs between two style objects, and leaves the element's other rules alone. */
export function setStyle({ style }, value, old) {
  if (typeof value === 'string' || typeof old === 'string') style.cssText = typeof value === 'string' ? value : ''
  const [after, before] = [value, old].map((rules) => (typeof rules === 'object' && rules) || {})
  for (const name in { ...before, ...after }) {
    let rule = after[name]
    if (rule === before[name]) continue
    const property = name.startsWith('--')
      ? name
      : dashed(name)
          .replace(/^(webkit|ms)-/, '-$&')
          .replace('css-', '')
    if (rule == null || typeof rule === 'boolean') rule = ''
    else if ((typeof rule === 'number' || (reactVersion < 16 && +rule)) && !CSS.supports(property, '1')) rule += 'px'
    style.setProperty(property, rule)
  }
}

let scratch

/** `style={ styleText(object) }`. The browser reads each rule, so no value can add another. */
export function styleText(rules) {
  scratch ??= document.createElement('p')
  scratch.style.cssText = ''
  setStyle(scratch, rules)
  return scratch.style.cssText || null
}
