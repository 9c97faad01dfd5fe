// Makes a jscodeshift transform of one that needs the whole program. It runs once for each project, as `-t` does, and
// writes all of its result itself. jscodeshift is only told what has become of each file.
const path = require('node:path')
const { describeWithFile, failure } = require('./messages.cjs')
const { onceAmongWorkers } = require('./once.cjs')
const { forgiveRemovals } = require('./removed-files.cjs')
const { ask } = require('./thread.cjs')

/** @import { ProjectResult } from '../dist/commands/migrate/adapter-worker.js' */
/** @import { MigrateOptions } from '../dist/commands/migrate/migrate.js' */
/** @import { Transform } from './adapter.cjs' */

/**
 * Our options among jscodeshift's flags. `migrate` checks their values.
 *
 * @param {Record<string, unknown>} flags
 */
function optionsIn(flags) {
  const { modules, store, vendor, base, entry, compat, strict } = flags
  const runConfig = flags.runConfig ?? flags['run-config']
  const dryRun = Boolean(flags.dry)
  return /** @type {MigrateOptions} */ ({ modules, store, vendor, base, entry, compat, strict, runConfig, dryRun })
}

/**
 * @param {string} transform its name
 * @param {string} filename the file that jscodeshift was given as the transform
 * @returns {Transform}
 */
function adaptWholeProgram(transform, filename) {
  const loader = require.cache[filename]?.parent
  forgiveRemovals(loader)
  const isWorkerProcess = loader !== undefined && loader === require.main
  /** @type {WeakMap<object, Map<string, Promise<ProjectResult>>>} */
  const resultsByRun = new WeakMap()

  /**
   * The results that a run of jscodeshift has so far, by the folder of each project. A worker's process serves one
   * run. With --run-in-band a process may serve several, and each has its own object of flags.
   *
   * @param {object} flags
   */
  function resultsOfRun(flags) {
    const run = isWorkerProcess ? process : flags
    /** @type {Map<string, Promise<ProjectResult>>} */
    const results = resultsByRun.get(run) ?? new Map()
    resultsByRun.set(run, results)
    return results
  }

  return async (file, api, flags) => {
    const absolute = path.resolve(file.path)
    if (absolute.split(path.sep).includes('node_modules')) return undefined
    const location = await ask('locate', absolute)
    if (!location)
      throw failure('This transform works on a whole project, and there is no package.json above this file.')
    const { root, name } = location

    async function transformProject() {
      const result = await ask('transformProject', { transform, root, options: optionsIn(flags) })
      for (const diagnostic of result.diagnostics) api.report(describeWithFile(diagnostic))
      for (const move of result.moves) api.report(move)
      return result
    }

    const results = resultsOfRun(flags)
    let result = results.get(root)
    if (!result) {
      result = isWorkerProcess ? onceAmongWorkers([transform, root], transformProject) : transformProject()
      results.set(root, result)
    }
    const { problem, texts } = await result
    if (problem) throw failure(problem)
    if (!Object.hasOwn(texts, name)) return file.source
    // A file that has moved or gone has no text, which would bring it back.
    return texts[name] ?? undefined
  }
}

module.exports = adaptWholeProgram
