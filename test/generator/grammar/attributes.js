// The attributes of an element.
import { handlerOf } from './actions.js'
import { valueOf } from './values.js'

const flag = (scope, choices) => valueOf(scope, 'flag', choices)
const number = (scope, choices) => valueOf(scope, 'number', choices)

const STYLES = {
  size: (scope, choices) => `{ paddingLeft: ${number(scope, choices)} % 7, lineHeight: 1.5 }`,
  colour: (scope, choices) => `{ color: ${flag(scope, choices)} ? 'red' : undefined }`,
  either: (scope, choices) => `${flag(scope, choices)} ? { fontWeight: 700 } : { marginTop: 2, opacity: 0.5 }`,
  longhand: (scope, choices) =>
    `{ border: '2px solid ${choices.pick('colour', ['teal', 'var(--line)'])}', borderLeftColor: ${flag(scope, choices)} ? 'red' : 'blue' }`,
  variable: (scope, choices) => `{ '--gap': ${number(scope, choices)} % 5 + 'px', paddingTop: 'var(--gap)' }`,
  spread: (scope, choices) => `{ ...LOOK, ...(${flag(scope, choices)} && { color: 'green' }) }`,
  invalid: () => "{ transform: 'translate(2px, 2px', color: 'navy' }",
}

function ref(scope, choices) {
  const box = scope.component.ref('box')
  scope.attached.add('box')
  const forms = {
    object: () => box,
    assigning: () => `(node) => { ${box}.current = node }`,
    logging: () =>
      `(node) => { if (node) log('ref ${choices.label}', node.isConnected); else logAmong('no ref'); ${box}.current = node }`,
  }
  return `ref={${choices.pick('ref', forms, { object: 3 })()}}`
}

const handling = (name, move) => (scope, choices) =>
  `${name}={${handlerOf(scope, choices)}} data-${move}="${choices.label}"`

/** By the name that each sets, so that an element has it once. */
const ATTRIBUTES = {
  className: (scope, choices) =>
    `className={${choices.pick('class', [`$ ? 'on' : 'off'`, `$ && 'on'`, "`row ${$ && 'on'}`", "['row', $ ? 'on' : '']"]).replace(/\$(?!\{)/, () => flag(scope, choices))}}`,
  style: (scope, choices) => `style={${choices.pick('style', STYLES)(scope, choices)}}`,
  ref,
  onClick: handling('onClick', 'click'),
  onClickCapture: handling('onClickCapture', 'click'),
  onMouseEnter: handling('onMouseEnter', 'hover'),
  onMouseLeave: handling('onMouseLeave', 'hover'),
  onKeyDown: (scope, choices) => `onKeyDown={${handlerOf(scope, choices)}}`,
  onBlur: (scope, choices) => `onBlur={${handlerOf(scope, choices, () => `log('blur ${choices.label}', shown())`)}}`,
  title: (scope, choices) => `title={${valueOf(scope, choices.pick('type', ['text', 'number', 'flag']), choices)}}`,
  hidden: (scope, choices) => `hidden={${flag(scope, choices)} && ${number(scope, choices.part('and'))} === 3}`,
  data: (scope, choices) => `data-value={${valueOf(scope, choices.pick('type', ['flag', 'number', 'list']), choices)}}`,
  aria: (scope, choices) => `aria-expanded={${flag(scope, choices)}}`,
  tabIndex: (scope, choices) => `tabIndex={${flag(scope, choices)} ? 0 : -1}`,
  inert: (scope, choices) => `inert={${flag(scope, choices)} ? ${scope.app.version < 19 ? "''" : 'true'} : undefined}`,
  spread: (scope, choices) => `{...(${flag(scope, choices)} ? { lang: 'en', spellCheck: false } : { dir: 'ltr' })}`,
}

const WEIGHTS = { className: 3, style: 4, ref: 4, onClick: 3, onMouseEnter: 2, inert: 0.3, onClickCapture: 0.3 }

/** `taken` are the names that the element has already. */
export function attributesOf(scope, choices, taken = []) {
  const names = new Set(taken)
  const given = choices.parts('attributes', 0, 2).flatMap((part) => {
    const name = part.pick('attribute', Object.keys(ATTRIBUTES), WEIGHTS)
    const group = name.replace(/^on(Click|Mouse).*/, '$1')
    if (name === 'onClickCapture' && !scope.app.hearsClicks) return []
    if (scope.app.settlesAtOnce && name.startsWith('on')) return []
    if (names.has(name) || names.has(group)) return []
    names.add(group)
    return ATTRIBUTES[name](scope, part)
  })
  return given.join(' ')
}
