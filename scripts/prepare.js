// npm runs this in a fresh checkout: after `npm ci`, before `npm pack`, and when it installs from a git URL.
//
// For `npm install --global <git URL>`, npm clones the repository into its cache and runs `npm install` there, but
// lets that inherit --global. So the clone gets no dependencies, and is linked into the global folder, where the
// link dangles as soon as the clone is deleted. Both are put right here.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

const ROOT = path.join(import.meta.dirname, '..')
const MODULES = path.join(ROOT, 'node_modules')
// npm also runs this for a project that links to an installed copy, which has nothing to build.
if (!fs.existsSync(path.join(ROOT, 'tsconfig.json'))) process.exit()
const { npm_execpath: npm, npm_config_global_prefix: prefix = '' } = process.env
const { packages: locked, name } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package-lock.json'), 'utf8'))

// Standard output is npm's own: scripts read the tarball's name from it.
const node = (...args) => execFileSync(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 2, 2] })

/**
 * Gives npm back the folder that it is about to unpack into. Nothing was in it yet, because npm unpacks a package
 * that has `bundleDependencies` before its other dependencies. That is the reason why package.json lists one.
 */
function unlinkClone() {
  const installed = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name)
  if (!fs.existsSync(installed) || fs.realpathSync(installed) !== ROOT) return
  fs.unlinkSync(installed)
  fs.mkdirSync(installed)
}

/** Installs only what compiling and packing take. In the checkout itself, npm would add every dependency. */
function installCompiler() {
  const names = ['typescript', '@types/node', ...locked[''].bundleDependencies]
  const specifiers = names.map((wanted) => `${wanted}@${locked[`node_modules/${wanted}`].version}`)
  const scratch = fs.mkdtempSync(path.join(ROOT, '.compiler-'))
  node(npm, 'install', '--global=false', '--dry-run=false', '--no-audit', `--prefix=${scratch}`, ...specifiers)
  fs.cpSync(path.join(scratch, 'node_modules'), MODULES, { recursive: true, verbatimSymlinks: true })
  fs.rmSync(scratch, { recursive: true })
}

// A link to a checkout of the user's own, as `npm link` makes, is meant to stay.
if (path.basename(ROOT).startsWith('git-clone')) unlinkClone()
if (!fs.existsSync(path.join(MODULES, 'typescript'))) installCompiler()
// Types are checked by `npm run build`.
node(path.join(MODULES, 'typescript/bin/tsc'), '--noCheck')
