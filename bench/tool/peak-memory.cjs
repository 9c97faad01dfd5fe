// Preloaded into a timed process, to hand its peak memory back on descriptor 3. Its threads are counted in that.
const fs = require('node:fs')
const { isMainThread } = require('node:worker_threads')

if (isMainThread) process.on('exit', () => fs.writeSync(3, `${process.resourceUsage().maxRSS}`))
