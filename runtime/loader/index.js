// Gives Riot's small build a `riot.compile()` that keeps compiled tags in the browser. Each tag is read at every
// load, so none is ever stale; Riot's compiler is fetched only if the text of one is new.
/* global riot, LOADER_VERSION */
import { compilerNow, loadCompiler, pageFetch } from './compiler.js'
import { evaluate } from './evaluate.js'
import { onSourceLines } from './lines.js'
import { readKept, writeKept } from './storage.js'

const loaderAddress = document.currentScript.src
const version = `${riot.version} ${LOADER_VERSION}`

const addressOf = (script) => new URL(script.getAttribute('src') || script.dataset.src, document.baseURI).href
const tagAddresses = () => [...document.querySelectorAll('script[type="riot"]')].map(addressOf)

/** Has the place on its stack, as any other error has. */
function errorAt(address, line, message) {
  const error = new SyntaxError(message)
  return Object.assign(error, { stack: `${error}\n    at ${address}:${line}:1` })
}

// `riot-migrate serve` sends the tags' text with the page, which saves a request for each.
const sent = JSON.parse(document.getElementById('riot-migrate-tags')?.text ?? '{}')

async function fetchTag(address) {
  const text = sent[address.slice(location.origin.length)]
  if (text !== undefined) return text
  const response = await pageFetch(address, { cache: 'no-cache' })
  if (!response.ok)
    throw errorAt(address, 1, `The page loads this tag, but there is no such file (${response.status}).`)
  return response.text()
}

function compileTag(compiler, source, address, options) {
  try {
    const { code, meta } = compiler.compileFromString(source, { file: address, ...options })
    return { version, source, name: meta.tagName, code: onSourceLines(code, source) }
  } catch ({ message, loc }) {
    throw errorAt(address, loc?.line ?? /\[(\d+),\d+\]/.exec(message)?.[1] ?? 1, message)
  }
}

function registerTag({ name, code }, address) {
  const tag = evaluate(
    `(function (global) { 'use strict'; ${code.replace('export default', 'return')}\n})(this)`,
    address,
  )
  if (!tag) throw errorAt(address, 1, `The script of <${name}> has failed.`)
  riot.register(name, tag)
}

// Both go on while the app's scripts run.
const keeping = readKept(loaderAddress)
const early = new Map(tagAddresses().map((address) => [address, fetchTag(address)]))
Promise.allSettled(early.values())

/** With options or preprocessors, a tag's text alone does not say what it compiles to. */
let isCustomised = false

riot.compileFromString = (...given) => compilerNow().compileFromString(...given)
riot.compileFromUrl = async (...given) => (await loadCompiler()).compileFromUrl(...given)
riot.inject = (code, name, address = name) => registerTag({ name, code }, address)
Object.defineProperty(riot, 'compiler', {
  get() {
    isCustomised = true
    return compilerNow().compiler
  },
})

riot.compile = async (options) => {
  const mayKeep = !options && !isCustomised
  const addresses = tagAddresses()
  const fetching = addresses.map((address) => early.get(address) ?? fetchTag(address))
  early.clear()
  const [kept, ...sources] = await Promise.all([keeping, ...fetching])
  const isKept = (address, at) => mayKeep && kept[address]?.source === sources[at] && kept[address].version === version
  const compiler = addresses.every(isKept) ? undefined : await loadCompiler()
  const tags = addresses.map((address, at) =>
    isKept(address, at) ? kept[address] : compileTag(compiler, sources[at], address, options),
  )
  if (compiler && mayKeep)
    writeKept(loaderAddress, Object.fromEntries(addresses.map((address, at) => [address, tags[at]])))
  tags.forEach((tag, at) => registerTag(tag, addresses[at]))
}
