import { execFile } from 'node:child_process'
import { packageRoot } from '../../core/project/paths.ts'

/** Runs the built command line. The promise of its exit code and output also has the process, as `child`. */
export function runCli(args, env = {}) {
  const options = { cwd: packageRoot, env: { ...process.env, FORCE_COLOR: '0', ...env } }
  let child
  const ended = new Promise((resolve) => {
    child = execFile(process.execPath, ['dist/bin/riot-migrate.js', ...args], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    )
  })
  return Object.assign(ended, { child })
}
