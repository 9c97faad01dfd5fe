import v8 from 'node:v8'

const LARGE_HEAP_BYTES = 200 * 2 ** 20

/**
 * V8 lets a heap grow to four times what is alive before it collects. That is the fastest way for a small project,
 * and takes gigabytes for a large one.
 */
export function restrainLargeHeap(): void {
  if (v8.getHeapStatistics().used_heap_size > LARGE_HEAP_BYTES) v8.setFlagsFromString('--heap-growing-percent=15')
}
