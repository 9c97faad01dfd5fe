import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

export const isWindows = process.platform === 'win32'

// `npm test` describes this checkout in the environment, and would lead npm back to it.
const isOwn = ([name]) =>
  /^(INIT_CWD$|VITEST|npm_(package|lifecycle|config_(local_prefix|prefix|global_prefix)))/.test(name)
export const env = {
  ...Object.fromEntries(Object.entries(process.env).filter((variable) => !isOwn(variable))),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  NO_COLOR: '1',
}

// On Windows, npm and the commands that it installs are batch files.
export const run = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd, env, shell: isWindows })
