// Runs a project's PostCSS plugins. They read their settings from the working folder and the environment, so this is a
// process of its own, started in the project.
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import loadConfig from 'postcss-load-config'
import ownPostcss from 'postcss'

/** @import { AcceptedPlugin } from 'postcss' */

/** @typedef {{ file: string, options: unknown } | 'configuration'} Source A package with its options, or all that is configured. */
/** @typedef {{ sources: Source[], css: string, from: string }} Request */
/** @typedef {{ css: string } | { reason: string, line?: number, column?: number }} Reply */

/** Plugins that are made for PostCSS 7 work best with the one that they were installed with. */
function installedPostcss() {
  try {
    return /** @type {typeof ownPostcss} */ (createRequire(path.resolve('_'))('postcss'))
  } catch {
    return ownPostcss
  }
}

const postcss = installedPostcss()

/**
 * The sheet is source from now on, and has to stay readable. `build` minifies it.
 * @param {AcceptedPlugin} plugin
 */
async function minifies(plugin) {
  try {
    const { css } = await postcss([plugin]).process('a {\n  top: 0;\n}\n', { from: path.resolve('probe.css') })
    return css.startsWith('a{')
  } catch {
    return false
  }
}

/**
 * Tailwind 4 has run already.
 * @param {AcceptedPlugin} plugin
 */
function isTailwind4(plugin) {
  const made = typeof plugin === 'function' && 'postcss' in plugin && plugin.postcss === true ? plugin() : plugin
  return 'postcssPlugin' in made && made.postcssPlugin === '@tailwindcss/postcss'
}

/**
 * @param {Source} source
 * @returns {Promise<AcceptedPlugin[]>}
 */
async function load(source) {
  if (source === 'configuration') return (await loadConfig()).plugins
  const module = await import(pathToFileURL(source.file).href)
  return [(module.default ?? module)(source.options)]
}

/** @type {Map<string, AcceptedPlugin[]>} */
const loaded = new Map()

/** @param {Source} source */
async function pluginsOf(source) {
  const key = JSON.stringify(source)
  const plugins = loaded.get(key) ?? []
  if (loaded.has(key)) return plugins
  for (const plugin of await load(source)) if (!isTailwind4(plugin) && !(await minifies(plugin))) plugins.push(plugin)
  loaded.set(key, plugins)
  return plugins
}

/**
 * @param {Request} request
 * @returns {Promise<Reply>}
 */
async function answer({ sources, css, from }) {
  try {
    const plugins = []
    for (const source of sources) plugins.push(...(await pluginsOf(source)))
    return { css: css && (await postcss(plugins).process(css, { from, map: false })).css }
  } catch (error) {
    const { reason, message, line, column } = /** @type {import('postcss').CssSyntaxError} */ (error)
    return { reason: reason ?? String(message).split('\n')[0], line, column }
  }
}

process.on('message', async (/** @type {Request} */ request) => process.send?.(await answer(request)))
process.on('disconnect', () => process.exit())
