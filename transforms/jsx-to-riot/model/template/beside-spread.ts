// Beside a spread, an attribute is set together with that, unless Riot's own binding comes to the same.
import { lacksKey } from '../../../../core/analysis/components/props.js'
import { bindingAt, type Source } from '../../../../core/analysis/source.js'
import { keyOf } from '../../../../core/project/origins.js'
import type { Attribute, Element } from '../../read/markup.js'
import { htmlName, needsSpread, staticForm, type Setting } from './attributes.js'

/** These work together with others, or are set as more than a text. */
const ENTANGLED =
  /^(ref|style|type|value|checked|default[VC].*|autoFocus|dangerouslySetInnerHTML|src|srcDoc|on[A-Z].*)$/

/** Whether a spread, or an attribute that comes and goes, can be seen never to give `name`. */
function lacks(source: Source, { name: own, value }: Attribute, name: string): boolean {
  if (own || value.kind !== 'source') return Boolean(own) && own !== name
  const binding = bindingAt(value.path)
  const rest = binding?.constant ? source.pathOf(binding.identifier).parentPath! : undefined
  if (rest?.isRestElement() && rest.parent.type === 'ObjectPattern')
    return rest.parent.properties.some((item) => keyOf(item) === name)
  return lacksKey(value.path, name)
}

export function standsApart(attribute: Attribute, element: Element, setting: Setting): boolean {
  const { name = '', value } = attribute
  const { attributes } = element
  if (needsSpread(attribute) || ENTANGLED.test(name) || attributes.filter((other) => other.name === name).length > 1)
    return false
  const { source } = setting.scope.conversion
  const rivals = attributes.filter((other) => needsSpread(other) && !lacks(source, other, name))
  // A fixed text comes back when a later spread stops giving another.
  const isFallback =
    rivals.every((other) => attributes.indexOf(other) > attributes.indexOf(attribute)) &&
    value.kind === 'literal' &&
    typeof value.value !== 'boolean' &&
    Boolean(staticForm(htmlName(name, element), value, element, setting))
  return !rivals.length || isFallback
}
