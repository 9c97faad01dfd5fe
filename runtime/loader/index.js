// Gives Riot's small build a `riot.compile()` that keeps compiled tags in the browser. Each tag is read at every
// load, so none is ever stale; Riot's compiler is fetched only if the text of one is new.
/* global riot, LOADER_VERSION */
import { loadCompiler, loadCompilerNow } from './compiler.js'
import { errorInTag, placeCompilerError } from './errors.js'
import { evaluate } from './evaluate.js'
import { onSourceLines } from './lines.js'
import { fetchTags, prefetchTags } from './sources.js'
import { readKeptTags, writeKeptTags } from './storage.js'

/** @import { Compiler } from './compiler.js' */
/** @import { TagFile } from './sources.js' */
/** @import { CompiledTag, KeptTags } from './storage.js' */

/**
 * @typedef {object} PageRiot The global `riot`: two members of its own, and those that this file adds.
 * @property {string} version
 * @property {(name: string, tag: unknown) => void} register
 * @property {typeof compile} compile
 * @property {typeof inject} inject
 * @property {Compiler['compileFromString']} compileFromString
 * @property {Compiler['compileFromUrl']} compileFromUrl
 */

const version = `${riot.version} ${LOADER_VERSION}`

/** An app that reads `riot.compiler` may register preprocessors with it. */
let mayHavePreprocessors = false

// Both go on while the app's scripts run.
const keptTags = readKeptTags()
prefetchTags()

/**
 * @param {TagFile} file
 * @param {object} [options] For Riot's compiler.
 * @returns {Promise<CompiledTag>}
 */
async function compileTag({ address, source }, options) {
  const compiler = await loadCompiler()
  try {
    const { code, meta } = compiler.compileFromString(source, { file: address, ...options })
    return { version, source, name: meta.tagName, code: onSourceLines(code, source) }
  } catch (error) {
    throw placeCompilerError(error, address)
  }
}

/**
 * What an earlier load of the page compiled the file to, if that still holds.
 * @param {KeptTags} kept
 * @param {TagFile} file
 */
function findKept(kept, { address, source }) {
  const tag = kept[address]
  return tag?.source === source && tag.version === version ? tag : undefined
}

/**
 * Runs the code of a compiled tag, and registers the tag.
 * @param {string} code
 * @param {string} name
 * @param {string} [address] The file that stack traces name for it.
 */
function inject(code, name, address = name) {
  const body = code.replace('export default', 'return')
  const tag = evaluate(`(function (global) { 'use strict'; ${body}\n})(this)`, address)
  if (!tag) throw errorInTag(`The script of <${name}> has failed.`, address)
  riot.register(name, tag)
}

/**
 * Registers each tag that the page lists.
 * @param {object} [options] For Riot's compiler.
 */
async function compile(options) {
  // With options or preprocessors, a tag's text alone does not say what it compiles to.
  const mayKeep = !options && !mayHavePreprocessors
  const [kept, files] = await Promise.all([keptTags, fetchTags()])

  /** @type {[address: string, tag: CompiledTag][]} */
  const tags = []
  let hasCompiled = false
  for (const file of files) {
    const keptTag = mayKeep ? findKept(kept, file) : undefined
    if (!keptTag) hasCompiled = true
    tags.push([file.address, keptTag ?? (await compileTag(file, options))])
  }

  if (mayKeep && hasCompiled) writeKeptTags(Object.fromEntries(tags))
  for (const [address, { code, name }] of tags) inject(code, name, address)
}

riot.compile = compile
riot.inject = inject
riot.compileFromString = (source, options) => loadCompilerNow().compileFromString(source, options)
riot.compileFromUrl = async (address, options) => (await loadCompiler()).compileFromUrl(address, options)
Object.defineProperty(riot, 'compiler', {
  get() {
    mayHavePreprocessors = true
    return loadCompilerNow().compiler
  },
})
