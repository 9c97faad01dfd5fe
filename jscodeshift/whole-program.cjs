// Makes a jscodeshift transform of one that needs the whole program. It runs once for each project, as `-t` does, and
// writes all of its result itself. jscodeshift is only told what has become of each file.
const fs = require('node:fs')
const path = require('node:path')
const { onceAmongWorkers } = require('./once.cjs')
const { ask, describe, failure } = require('./thread.cjs')

const OPTIONS = ['modules', 'store', 'vendor', 'base', 'entry', 'compat', 'runConfig', 'strict']

/** One worker may get to a file only after another has converted it, and its removal is no error then. */
function forgiveRemovals(worker) {
  if (!/jscodeshift.(src|dist).Worker\.js$/.test(worker?.filename)) return
  const files = worker.require('graceful-fs')
  const { readFile } = files
  files.readFile = (file, ...rest) => {
    const [done] = rest
    if (typeof done !== 'function') return readFile(file, ...rest)
    return readFile(file, (error, content) =>
      error?.code === 'ENOENT' ? done(null, Buffer.alloc(0)) : done(error, content),
    )
  }
}

function projectOf(file) {
  for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder))
    if (fs.existsSync(path.join(folder, 'package.json'))) return fs.realpathSync(folder)
  throw failure(['This transform works on a whole project, and there is no package.json above this file.'])
}

/** The path from the project, whose folder may have been reached through a link. The file itself may be gone. */
function nameIn(root, file) {
  let folder = path.dirname(file)
  while (!fs.existsSync(folder) || fs.realpathSync(folder) !== root) folder = path.dirname(folder)
  return path.relative(folder, file).replaceAll(path.sep, '/')
}

module.exports = (transform, worker) => {
  forgiveRemovals(worker)
  // A worker's process serves one run. With --run-in-band each run has its own options.
  const isWorker = require.main === worker
  const runs = new WeakMap()

  return async (file, api, given) => {
    const absolute = path.resolve(file.path)
    if (absolute.split(path.sep).includes('node_modules')) return undefined
    const [root, scope] = [projectOf(absolute), isWorker ? module : given]
    if (!runs.has(scope)) runs.set(scope, new Map())

    async function run() {
      const options = Object.fromEntries(OPTIONS.map((name) => [name, given[name] ?? given[name.replace('C', '-c')]]))
      const outcome = await ask({ transform, root, options: { ...options, dryRun: Boolean(given.dry) } })
      const lines = outcome.diagnostics.map((item) => `${item.file}:${describe(item).replace(/^(?=\D)/, ' ')}`)
      for (const line of [...lines, ...outcome.moves]) api.report(line)
      return outcome
    }
    if (!runs.get(scope).has(root))
      runs.get(scope).set(root, isWorker ? onceAmongWorkers([transform, root], run) : run())
    const { problem, texts } = await runs.get(scope).get(root)

    if (problem) throw failure([problem])
    const name = nameIn(root, absolute)
    // Text for a file that has moved or gone would bring it back.
    return Object.hasOwn(texts, name) ? (texts[name] ?? undefined) : file.source
  }
}
