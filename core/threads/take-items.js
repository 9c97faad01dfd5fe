// Plain JavaScript, like the jobs, so that a thread can load it whether or not the project has been built.

/**
 * A batch as each thread sees it.
 *
 * @typedef {object} Batch
 * @property {string} job The address of a module whose default export does one item.
 * @property {unknown[]} items
 * @property {Int32Array} next The index of the first item that no thread has taken. All threads share it.
 */

/**
 * Does items until none is left. Each thread takes its own, since the main thread is too busy to hand them out.
 *
 * @param {Batch} batch
 * @returns {Promise<[index: number, result: unknown][]>}
 */
export default async function takeItems({ job, items, next }) {
  const { default: work } = await import(job)
  const take = () => Atomics.add(next, 0, 1)
  /** @type {[number, unknown][]} */
  const done = []
  for (let index = take(); index < items.length; index = take()) done.push([index, await work(items[index])])
  return done
}
