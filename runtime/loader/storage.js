// Keeps compiled tags in IndexedDB, which leaves `localStorage` and its small quota to the app. It only saves time,
// so every failure counts as nothing kept.
import { loaderAddress } from './page.js'

/**
 * @typedef {object} CompiledTag
 * @property {string} name
 * @property {string} code What the compiler made.
 * @property {string} source The text that it was made from.
 * @property {string} version That of Riot, and of the loader that made it.
 */

/** @typedef {Record<string, CompiledTag>} KeptTags All the tags of one app, by address. */

const DATABASE = 'riot-migrate'
const STORE = 'tags'

/** Some browsers neither open a database nor say that they cannot. */
const READ_TIMEOUT_MS = 1000

/**
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = (event) => {
      // Otherwise the browser may report it as an error of the page.
      event.preventDefault()
      reject(request.error)
    }
  })
}

/**
 * Opens the database for one request.
 * @template Result
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<Result>} makeRequest
 */
async function withStore(mode, makeRequest) {
  const opening = indexedDB.open(DATABASE)
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE)
  const database = await resultOf(opening)
  try {
    const store = database.transaction(STORE, mode).objectStore(STORE)
    return await resultOf(makeRequest(store))
  } finally {
    database.close()
  }
}

/**
 * The loader's address is the key, since several apps may share an origin.
 * @returns {Promise<KeptTags>}
 */
export function readKeptTags() {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve({}), READ_TIMEOUT_MS)
    withStore('readonly', (store) => store.get(loaderAddress))
      .catch(() => undefined)
      .then((tags) => {
        clearTimeout(timer)
        resolve(tags ?? {})
      })
  })
}

/** @param {KeptTags} tags */
export async function writeKeptTags(tags) {
  try {
    await withStore('readwrite', (store) => store.put(tags, loaderAddress))
  } catch {
    // The next load compiles them again.
  }
}
