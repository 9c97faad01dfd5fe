// Plain JavaScript, like the jobs, so that a thread can load it whether or not the project has been built.
import { parentPort, workerData } from 'node:worker_threads'

/**
 * A batch as each thread sees it. `job` is the address of a module whose default export does one item, and `next`,
 * which the threads share, holds the first item that none has taken.
 *
 * @typedef {{ job: string, items: unknown[], next: Int32Array }} Batch
 */

/**
 * Does items until none is left.
 *
 * @param {Batch} batch
 * @returns {Promise<[index: number, result: unknown][]>}
 */
export async function takeItems({ job, items, next }) {
  const { default: work } = await import(job)
  /** @type {[number, unknown][]} */
  const done = []
  for (let index; (index = Atomics.add(next, 0, 1)) < items.length;) done.push([index, await work(items[index])])
  return done
}

if (workerData?.batch) parentPort?.postMessage(await takeItems(workerData.batch))
