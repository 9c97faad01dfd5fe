// React's rules for the keys of a list. Riot compares keys as they are, and makes an item anew on each update if its key
// is missing or taken.

/**
 * The keys so far of the list that is being updated. Riot asks for all of them, in order, before it draws an item.
 * @type {Set<string>}
 */
const taken = new Set()

/**
 * `key={ rowKey(item.id, index) }` compares keys as text. An item whose key is missing or taken goes by its place.
 * @param {unknown} key
 * @param {number} index
 */
export function rowKey(key, index) {
  if (!index) taken.clear()
  const text = `${key}`
  if (key === undefined || taken.has(text)) return index
  taken.add(text)
  return text
}
