// A template names attributes as HTML does. React, and packages that read their children, expect props.
import { parseHtml } from '../compat/slots.js'

const TWO_WORDS =
  'autoFocus autoComplete autoPlay autoCapitalize readOnly noValidate formNoValidate allowFullScreen playsInline ' +
  'itemScope tabIndex maxLength minLength colSpan rowSpan contentEditable spellCheck srcSet dateTime encType ' +
  'crossOrigin inputMode frameBorder cellPadding cellSpacing onCanPlay onCanPlayThrough onTimeUpdate onLoadedData ' +
  'onLoadedMetadata onLoadStart onVolumeChange onDurationChange onRateChange onBeforeInput onDoubleClick ' +
  'onCompositionStart onCompositionUpdate onCompositionEnd onGotPointerCapture onLostPointerCapture'
const PROPS = new Map(TWO_WORDS.split(' ').map((name) => [name.toLowerCase(), name]))
const spellings = new Map()

const camelCase = (name) => name.replace(/[-:](.)/g, (_, letter) => letter.toUpperCase())

/** Only the parser knows the case of names such as `linearGradient` and `viewBox`. */
function spelled(name) {
  if (!spellings.has(name)) {
    const node = /^[a-z]+$/.test(name) && parseHtml(`<g ${name}></g><${name}>`, true)
    const found = node ? [node.firstChild.attributes[0].name, node.lastChild.localName] : []
    spellings.set(name, found.find((spelling) => spelling !== name && spelling?.toLowerCase() === name) ?? name)
  }
  return spellings.get(name)
}

function propName(name) {
  const known = PROPS.get(name.toLowerCase().replace('dblclick', 'doubleclick'))
  if (known || /^(data|aria)-/.test(name)) return known ?? name
  if (/^on.+capture$/.test(name)) return `${propName(name.slice(0, -7).replace(/^onInput$/, 'onChange'))}Capture`
  return spelled(camelCase(name))
}

function styleObject(text) {
  const rules = [...text.matchAll(/([\w-]+)\s*:\s*([^;]*)/g)]
  return Object.fromEntries(rules.map(([, name, rule]) => [name.startsWith('--') ? name : camelCase(name), rule]))
}

/** The type and props of a React element, for an HTML or SVG element that was read from a template. */
export function htmlForReact(name, given) {
  const props = {}
  for (const [key, value] of Object.entries(given)) {
    if (key === 'innerHTML') props.dangerouslySetInnerHTML = { __html: value }
    else if (key === 'style' && typeof value === 'string') props.style = styleObject(value)
    else props[name.includes('-') ? key : propName(key)] = value
  }
  return [spelled(name), props]
}
