// Spreads slow work on many independent texts over the machine's cores.
import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { takeItems, type Batch } from './batch-thread.js'

/** Each thread loads and warms up its own copy of a library, which costs more than fewer items would. */
const ITEMS_PER_THREAD = 100
/** Bounds the memory that those copies take. */
const MAX_THREADS = 3

let running = 0

async function inThread(batch: Batch): ReturnType<typeof takeItems> {
  const worker = new Worker(new URL('./batch-thread.js', import.meta.url), { workerData: { batch }, execArgv: [] })
  running++
  try {
    return (await once(worker, 'message'))[0]
  } finally {
    running--
  }
}

/**
 * Starts a job on spare cores, if there are enough items. `job` is a module of plain JavaScript whose default export
 * does one item. The function that comes back does what is left on this thread, and gives the results in order.
 */
export function startBatch<Item, Result>(job: URL, items: Item[]): () => Promise<Result[]> {
  const batch = { job: job.href, items, next: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) }
  const spare = Math.min(availableParallelism() - 1, MAX_THREADS) - running
  const length = Math.min(spare, Math.floor(items.length / ITEMS_PER_THREAD))
  // Settled, so that a thread's failure waits until the results are asked for.
  const threads = Promise.allSettled(Array.from({ length }, () => inThread(batch)))

  return async () => {
    const shares = [items.length ? await takeItems(batch) : []]
    for (const thread of await threads) {
      if (thread.status === 'rejected') throw thread.reason
      shares.push(thread.value)
    }
    const results: Result[] = []
    for (const [index, result] of shares.flat()) results[index] = result as Result
    return results
  }
}
