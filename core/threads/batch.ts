// Spreads slow work on many independent items over the machine's cores.
import { availableParallelism } from 'node:os'
import { Tinypool } from 'tinypool'
import takeItems, { type Batch } from './take-items.js'

export interface Job {
  /** A module of plain JavaScript whose default export does one item. */
  module: URL
  /** A thread has to load and warm up its own copy of a library. Fewer items than this do not pay for that. */
  itemsPerThread: number
}

type Share = Awaited<ReturnType<typeof takeItems>>

/** Bounds the memory that the copies of a library take. */
const MAX_THREADS = 3

async function inThreads(batch: Batch, count: number): Promise<Share[]> {
  const filename = new URL('./take-items.js', import.meta.url).href
  const pool = new Tinypool({ filename, minThreads: count, maxThreads: count, execArgv: [] })
  try {
    return await Promise.all(Array.from({ length: count }, () => pool.run(batch)))
  } finally {
    await pool.destroy()
  }
}

/**
 * Starts a job on spare cores, if there are enough items. The function that comes back does what is left on this
 * thread, and gives the results in order.
 */
export function startBatch<Item, Result>(job: Job, items: Item[]): () => Promise<Result[]> {
  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))
  const batch = { job: job.module.href, items, next }
  const count = Math.min(availableParallelism() - 1, MAX_THREADS, Math.floor(items.length / job.itemsPerThread))
  const theirs = count ? inThreads(batch, count) : Promise.resolve([])
  // A thread's failure is thrown when the results are asked for. Until then it must not count as unhandled.
  theirs.catch(() => {})

  return async () => {
    const ours = items.length ? await takeItems(batch) : []
    const results: Result[] = []
    for (const [index, result] of [ours, ...(await theirs)].flat()) results[index] = result as Result
    return results
  }
}
