// Turns what an app submits, which is a form, one of its buttons or plain data, into what a data router takes.
import { sinceVersion } from '../routing.js'

/**
 * @typedef {object} Submission Plain data has only `body`, and a form has all else.
 * @property {unknown} [body]
 * @property {FormData} [formData]
 * @property {string | null} [action]
 * @property {string | null} [method]
 * @property {string | null} [encType]
 */

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement} [button] Its `formaction` and the like come before the form's attributes.
 * @returns {Submission}
 */
function readForm(form, button) {
  /** @param {string} name */
  const read = (name) => button?.getAttribute(`form${name}`) || form.getAttribute(name)
  return {
    action: read('action'),
    method: read('method'),
    encType: read('enctype'),
    formData: new FormData(form, button),
  }
}

/**
 * @param {unknown} target
 * @returns {Submission}
 */
export function readSubmission(target) {
  if (!(target instanceof HTMLElement)) return { body: target }
  if (target instanceof HTMLFormElement) return readForm(target)
  if ('form' in target && target.form instanceof HTMLFormElement) return readForm(target.form, target)
  throw new Error('Only a form, or a button or input that belongs to one, can be submitted.')
}

/** @param {unknown} body Form data already, or what `URLSearchParams` takes. */
function asFormData(body) {
  if (body instanceof FormData) return body
  const fields = new URLSearchParams(/** @type {Record<string, string> | undefined} */ (body) ?? '')
  const formData = new FormData()
  for (const [name, value] of fields) formData.append(name, value)
  return formData
}

/**
 * The option by which the router is given the data.
 * @param {Submission} submission
 * @param {string} encType
 * @returns {{ formData: FormData } | { body: unknown }}
 */
export function payloadOf({ formData, body }, encType) {
  // Before 6.14 the router took nothing but form data.
  if (!formData && sinceVersion(6, 14)) return { body }
  const data = formData ?? asFormData(body)
  return encType === 'text/plain' ? { body: data } : { formData: data }
}
