// Finds what a user could do next. It runs in the original, where React's props tell which elements listen.

import type { Target } from '../snapshot.js'

type Action = Omit<Target, 'selector' | 'kind'>

const TYPED = new Set(['text', 'search', 'email', 'password', 'tel', 'url', 'number', 'textarea'])
const FILLED: Record<string, string[]> = {
  date: ['2024-02-29', '2025-11-03'],
  time: ['09:30', '23:05'],
  month: ['2024-02'],
  'datetime-local': ['2024-02-29T09:30'],
  color: ['#3366cc'],
}
const CLICKABLE =
  'a[href], button, summary, input, label[for], [role=button], [role=tab], [role=option], [role=menuitem]'
/** Enough of a long list to reach its first rows, its kinds of control, and little more. */
const MOST_OF_A_KIND = 8

type Internals = Record<string, unknown> & { _currentElement?: { props?: Internals } }

function reactPropsOf(element: Element): Internals {
  const under = (pattern: RegExp): Internals | undefined =>
    Object.entries(element).find(([key]) => pattern.test(key))?.[1]
  return under(/^__react(Props|EventHandlers)\$/) ?? under(/^__reactInternalInstance\$/)?._currentElement?.props ?? {}
}

function leavesApp(element: Element): boolean {
  const link = element.closest('a[href]')
  if (!(link instanceof HTMLAnchorElement)) return false
  return link.origin !== location.origin || link.target === '_blank' || link.hasAttribute('download')
}

function actionsOn(element: Element): Action[] {
  if (element.matches(':disabled, input[type=file], input[type=hidden], option') || leavesApp(element)) return []
  if (element instanceof HTMLSelectElement) {
    const values = [...element.options]
      .filter((option) => !option.disabled && !option.selected)
      .map(({ value }) => value)
    return values.length ? [{ action: 'select', values }] : []
  }
  if ((element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) && !element.readOnly) {
    if (TYPED.has(element.type)) return [{ action: 'type', inputType: element.type }]
    if (FILLED[element.type]) return [{ action: 'fill', values: FILLED[element.type] }]
  }
  const props = reactPropsOf(element)
  const actions: Action[] = []
  if (element.matches(CLICKABLE) || props.onClick || props.onMouseDown || props.onPointerDown)
    actions.push({ action: 'click' })
  if (props.onDoubleClick) actions.push({ action: 'dblclick' })
  if (props.onMouseEnter || props.onMouseOver) actions.push({ action: 'hover' })
  return actions
}

/** Whether the pointer would reach it, as far as one can tell without scrolling. */
function isReachable(element: Element): boolean {
  const { left, top, width, height } = element.getBoundingClientRect()
  if (!width || !height || !element.checkVisibility({ visibilityProperty: true })) return false
  if (left + width <= 0 || left >= innerWidth) return false
  const hit = document.elementFromPoint(left + width / 2, top + height / 2)
  return !hit || element.contains(hit) || hit.parentElement === element.parentElement
}

export function findTargets(): Target[] {
  const targets: Target[] = []
  const tagCounts = new Map<string, number>()
  const kindCounts = new Map<string, number>()
  for (const element of document.querySelectorAll('*')) {
    const tag = CSS.escape(element.localName)
    const index = tagCounts.get(tag) ?? 0
    tagCounts.set(tag, index + 1)
    for (const action of actionsOn(element)) {
      const label = element.children.length > 2 ? '' : element.textContent.replace(/\d+/g, '').slice(0, 12)
      const names = ['class', 'type', 'name', 'placeholder'].map((name) => element.getAttribute(name))
      const shape = [action.action, tag, ...names, element.parentElement?.localName].join(' ')
      // In a list, the text is the row's data and says nothing of what the control does.
      const kind = element.closest('tr') ? shape : `${shape} ${label}`
      const count = kindCounts.get(kind) ?? 0
      if (count >= MOST_OF_A_KIND || !isReachable(element)) continue
      kindCounts.set(kind, count + 1)
      const hasOwnId = /^[a-z][\w-]*$/i.test(element.id) && document.getElementById(element.id) === element
      targets.push({ ...action, kind, selector: hasOwnId ? `#${element.id}` : `${tag} >> nth=${index}` })
    }
  }
  return targets
}
