// Describes fields, and groups them into forms.
import type { Field } from '../snapshot.js'

export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement

const BUTTONS = 'button, [role=button], input[type=submit], input[type=button]'
export const FIELDS =
  'input:not([type=submit], [type=button], [type=reset], [type=image], [type=hidden], [type=file]), textarea, select'

function isSet(field: Control): boolean {
  if (field.type === 'radio' && field.name)
    return [...document.getElementsByName(field.name)].some((radio) => radio.matches(':checked'))
  return /^(checkbox|radio)$/.test(field.type) ? field.matches(':checked') : field.value !== ''
}

export function describeField(field: Control): Field {
  const names = ['name', 'id', 'placeholder', 'aria-label', 'autocomplete', 'inputmode'].map((name) =>
    field.getAttribute(name),
  )
  const label = field.labels?.[0] ?? field.previousElementSibling
  const limits = ['min', 'max', 'minlength', 'maxlength', 'pattern'].filter((name) => field.hasAttribute(name))
  const options = field instanceof HTMLSelectElement ? [...field.options] : undefined
  return {
    type: field.type,
    hints: [...names, label?.textContent.slice(0, 40)].filter(Boolean).join(' ').toLowerCase(),
    limits: Object.fromEntries(limits.map((name) => [name, field.getAttribute(name)])),
    isSet: isSet(field),
    value: field.value,
    options: options?.filter(({ disabled, selected }) => !disabled && !selected).map(({ value }) => value),
  }
}

/** The forms of the page. Fields outside a `<form>` belong to the nearest element that also holds a button. */
export function findForms(): Map<Element, string> {
  const fieldsByForm = new Map<Element, string[]>()
  for (const field of document.querySelectorAll<Control>(FIELDS)) {
    const isText = !/^(checkbox|radio|range|color|select)/.test(field.type)
    const form = field.form ?? (isText ? field.closest(`:has(${BUTTONS})`) : null)
    const name = field.name || field.getAttribute('placeholder') || field.type
    if (form) fieldsByForm.set(form, [...(fieldsByForm.get(form) ?? []), name.replace(/\d+/g, '')])
  }
  // A form keeps its name when it gains a row.
  return new Map([...fieldsByForm].map(([form, names]) => [form, `form ${[...new Set(names)].slice(0, 2).join()}`]))
}
