// Finds what a user could do next. It runs in the original, where React's props tell which elements listen.

import type { Target } from '../snapshot.js'
import { describeField, FIELDS, findForms, type Control } from './fields.js'
import { handlersOn } from './handlers.js'
import { pathTo } from './tree.js'

type Action = Target['action']

const TYPED = /^(text|search|email|password|tel|url|number|textarea)$/
const CLICKABLE = `a[href], button, summary, input, label[for], label:has(input), [role=button], [role=tab], [role=option],
  [role=menuitem], [role=checkbox], [role=radio], [role=switch], [role=combobox]`
const TAKES_TEXT = /^on(Change|Input|Focus|Blur)/
/** The handlers that each action is for. */
const RUNS: Record<Action, RegExp> = {
  click: /^on(Click|(Mouse|Pointer)(Down|Up)|Change|Focus|Blur)/,
  dblclick: /^onDoubleClick/,
  rightclick: /^onContextMenu/,
  hover: /^on(Mouse|Pointer)(Enter|Over|Move|Leave|Out)/,
  press: /^onKey/,
  scroll: /^on(Scroll|Wheel)/,
  drag: /^onDrag(Start|End)?\b/,
  drop: /^on(Drop|Drag(Over|Enter|Leave))/,
  type: TAKES_TEXT,
  fill: TAKES_TEXT,
  select: TAKES_TEXT,
}
/** Enough of a long list to reach its first rows, its kinds of control, and little more. */
const MOST_ALIKE = 12
const MOST_OF_A_KIND = 64

function leavesApp(element: Element): boolean {
  const link = element.closest('a[href]')
  if (!(link instanceof HTMLAnchorElement)) return false
  return link.origin !== location.origin || link.target === '_blank' || link.hasAttribute('download')
}

function mainAction(element: Element, handlers: string[]): Action | undefined {
  if (element instanceof HTMLSelectElement) return 'select'
  const { type, readOnly } = element as HTMLInputElement
  if (element.matches(FIELDS) && !readOnly && !/^(checkbox|radio)$/.test(type))
    return TYPED.test(type) ? 'type' : 'fill'
  if ((element as HTMLElement).contentEditable === 'true') return 'type'
  return element.matches(CLICKABLE) || handlers.some((id) => /^on(Click|(Mouse|Pointer)(Down|Up))/.test(id))
    ? 'click'
    : undefined
}

function actionsOn(element: Element, handlers: string[]): Action[] {
  if (element.matches(':disabled, input[type=file], input[type=hidden], option') || leavesApp(element)) return []
  const heard = (['dblclick', 'rightclick', 'hover', 'press', 'scroll', 'drag', 'drop'] as const).filter((action) =>
    handlers.some((id) => RUNS[action].test(id)),
  )
  const main = mainAction(element, handlers)
  return main ? [main, ...heard] : heard
}

/** Whether the pointer would reach it, as far as one can tell without scrolling. */
function isReachable(element: Element): boolean {
  const { left, top, width, height } = element.getBoundingClientRect()
  if (!width || !height || !element.checkVisibility({ visibilityProperty: true })) return false
  if (left + width <= 0 || left >= innerWidth) return false
  const hit = document.elementFromPoint(left + width / 2, top + height / 2)
  return !hit || element.contains(hit) || hit.parentElement === element.parentElement
}

function roleOf(element: Element): Target['role'] {
  if (element.matches('a[href]')) return 'link'
  const { type, form } = element as HTMLButtonElement
  return type === 'submit' && form ? 'submit' : undefined
}

function kindOf(element: Element, action: Action, handlers: string[]): string {
  const names = ['type', 'name', 'placeholder'].map((name) => element.getAttribute(name))
  const place = element
    .getAttribute('href')
    ?.split(/[/?#]+/, 2)
    .join('/')
  const parts = [element.localName, element.classList[0], ...names, place, element.parentElement?.localName]
  return [action, parts.join().replace(/\d+/g, ''), ...handlers].join(' ')
}

function labelOf(element: Element): string {
  const text = element.getAttribute('aria-label') ?? element.getAttribute('title') ?? element.textContent.trim()
  // In a table, the text is the row's data and says nothing of what the control does.
  const own = element.closest('tr') && !element.matches('button') ? '' : text
  return (own || (element.querySelector('[alt]')?.getAttribute('alt') ?? '')).slice(0, 24)
}

export function findTargets(): Target[] {
  const targets: Target[] = []
  const counts = new Map<string, number>()
  const count = (key: string): number => counts.set(key, (counts.get(key) ?? 0) + 1).get(key)!
  const forms = findForms()
  const formOf = (element: Element | null): string | undefined =>
    element ? (forms.get((element as Control).form ?? element) ?? formOf(element.parentElement)) : undefined

  for (const element of document.querySelectorAll('*')) {
    const tag = CSS.escape(element.localName)
    const index = count(tag) - 1
    // A label stands for a box that the page hides.
    const control = element instanceof HTMLLabelElement ? element.control : element
    const all = handlersOn(element) ?? []
    for (const action of actionsOn(element, all)) {
      const isForBox = control !== element && control?.matches('[type=checkbox], [type=radio]')
      const handlers = [...all, ...((isForBox && handlersOn(control!)) || [])].filter((id) => RUNS[action].test(id))
      const [kind, label] = [kindOf(element, action, handlers), labelOf(element)]
      if ((counts.get(kind) ?? 0) >= MOST_OF_A_KIND || (counts.get(`${kind} ${label}`) ?? 0) >= MOST_ALIKE) continue
      if (!isReachable(element)) continue
      for (const key of [kind, `${kind} ${label}`]) count(key)
      const hasOwnId = /^[a-z][\w-]*$/i.test(element.id) && document.getElementById(element.id) === element
      targets.push({
        action,
        kind,
        label,
        handlers,
        selector: hasOwnId ? `#${element.id}` : `${tag} >> nth=${index}`,
        path: pathTo(element),
        field: isForBox || element.matches(FIELDS) ? describeField(control as Control) : undefined,
        form: formOf(element),
        role: roleOf(element),
      })
    }
  }
  return targets
}
