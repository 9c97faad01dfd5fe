// jscodeshift lists all files first, and its workers read them later, a few at a time. By then a transform of the whole
// program may have removed one, and jscodeshift would count that as an error. It reads a file before it calls the
// transform, and has no option or hook for this, so the only way is to wrap the function that it reads with.

/** @typedef {(error: NodeJS.ErrnoException | null, content: Buffer) => void} ReadCallback */

/**
 * Makes a file that has gone read as empty. It does nothing unless `loader` is jscodeshift's worker.
 *
 * @param {NodeJS.Module | null | undefined} loader the module that loaded the transform
 */
function forgiveRemovals(loader) {
  if (!loader || !/jscodeshift.(src|dist).Worker\.js$/.test(loader.filename)) return
  /** @type {{ readFile(file: string, ...rest: unknown[]): void }} */
  const files = loader.require('graceful-fs')
  const { readFile } = files

  files.readFile = (file, ...rest) => {
    const [done] = rest
    // A call with options is not the worker's.
    if (typeof done !== 'function') return readFile(file, ...rest)
    /** @type {ReadCallback} */
    const forgive = (error, content) => {
      if (error?.code === 'ENOENT') done(null, Buffer.alloc(0))
      else done(error, content)
    }
    return readFile(file, forgive)
  }
}

module.exports = { forgiveRemovals }
