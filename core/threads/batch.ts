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
const MAX_THREADS = 4

async function inThreads(batch: Batch, count: number): Promise<Share[]> {
  const filename = new URL('./take-items.js', import.meta.url).href
  const pool = new Tinypool({ filename, minThreads: count, maxThreads: count, execArgv: [] })
  try {
    return await Promise.all(Array.from({ length: count }, () => pool.run(batch)))
  } finally {
    await pool.destroy()
  }
}

const inOrder = <Result>(shares: Share[]): Result[] =>
  shares
    .flat()
    .sort(([a], [b]) => a - b)
    .map(([, result]) => result as Result)

/**
 * Starts a job in threads, if there are enough items for two. The function that comes back gives the results in order,
 * and does a smaller job itself.
 *
 * This thread takes no share of a large job. Its heap is large by then, and so is seldom collected: what the job
 * throws away would add to the run's peak.
 */
export function startBatch<Item, Result>(job: Job, items: Item[]): () => Promise<Result[]> {
  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))
  const batch = { job: job.module.href, items, next }
  const worthwhile = Math.floor(items.length / job.itemsPerThread)
  if (worthwhile < 2) return async () => (items.length ? inOrder([await takeItems(batch)]) : [])

  const shares = inThreads(batch, Math.min(worthwhile, availableParallelism(), MAX_THREADS))
  // A thread's failure is thrown when the results are asked for. Until then it must not count as unhandled.
  shares.catch(() => {})
  return async () => inOrder(await shares)
}
