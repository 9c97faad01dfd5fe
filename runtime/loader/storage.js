// Keeps compiled tags in IndexedDB, which leaves `localStorage` and its small quota to the app. It only saves time,
// so every failure counts as nothing kept.

/** Some browsers neither open a database nor say so. */
const PATIENCE = 1000

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = (event) => reject(event.preventDefault())
  })

async function withStore(mode, use) {
  const opening = indexedDB.open('riot-migrate')
  opening.onupgradeneeded = () => opening.result.createObjectStore('tags')
  const database = await resultOf(opening)
  try {
    return await resultOf(use(database.transaction('tags', mode).objectStore('tags')))
  } finally {
    database.close()
  }
}

export function readKept(key) {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE, {})
    withStore('readonly', (store) => store.get(key))
      .catch(() => {})
      .then((tags) => {
        clearTimeout(timer)
        resolve(tags ?? {})
      })
  })
}

export const writeKept = (key, tags) => withStore('readwrite', (store) => store.put(tags, key)).catch(() => {})
