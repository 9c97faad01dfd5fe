// What `styled.div` and `createGlobalStyle` are: a function that takes a template, and has `attrs` and `withConfig`.
import { css } from './css.js'

/** @import { Attrs, PropFilter } from './styled-style.js' */

/**
 * @typedef {object} Config What `withConfig`, `attrs` and Emotion's options have set.
 * @property {string} [componentId] The class that every instance has.
 * @property {number} [order] The place in the cascade, which the migration gives to top-level definitions.
 * @property {Attrs[]} [attrs]
 * @property {PropFilter} [shouldForwardProp]
 */

/**
 * @template Made
 * @typedef {{
 *   (...parts: unknown[]): Made,
 *   attrs: (attrs: Attrs) => Builder<Made>,
 *   withConfig: (config: Config) => Builder<Made>,
 * }} Builder
 */

/** Above every order that the migration gives. */
const FIRST_LATE_ORDER = 1_000_000

let nextLateOrder = FIRST_LATE_ORDER

/** A place in the cascade after all so far, for a style to which the migration gave none. */
export function takeLateOrder() {
  const order = nextLateOrder
  nextLateOrder += 1
  return order
}

/**
 * @template Made
 * @param {(config: Config, rules: unknown) => Made} create Called once the template has been given.
 * @param {Config} [config]
 * @returns {Builder<Made>}
 */
export function createBuilder(create, config = {}) {
  /** @param {unknown[]} parts */
  const build = (...parts) => create(config, css(...parts))

  /** @param {Config} added */
  const withConfig = (added) => createBuilder(create, { ...config, ...added })

  /** @param {Attrs} added */
  const attrs = (added) => withConfig({ attrs: [...(config.attrs ?? []), added] })

  return Object.assign(build, { attrs, withConfig })
}
