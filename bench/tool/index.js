// Times riot-migrate beside the stock jscodeshift, as whole processes. The method is in docs/benchmarks.md.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { generateApp } from './generate.js'

const here = (file) => path.join(import.meta.dirname, file)
const CLI = here('../../dist/bin/riot-migrate.js')
const JSCODESHIFT = here('../../node_modules/jscodeshift/bin/jscodeshift.js')
const HELP_RUNS = 11

const { values: flags } = parseArgs({
  options: {
    small: { type: 'boolean' },
    files: { type: 'string', default: '1000' },
    runs: { type: 'string', default: '3' },
  },
})

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

function run(args, cwd) {
  const start = performance.now()
  const options = { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe', 'pipe'], maxBuffer: Infinity }
  const { status, output } = spawnSync(process.execPath, args, options)
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${output.join('')}`)
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 }
}

const migrate = (...options) => ['--require', here('peak-memory.cjs'), CLI, 'app', '--out=out', ...options]
const JSCODESHIFT_FLAGS = ['--parser=tsx', '--extensions=js,jsx,ts,tsx', '--fail-on-error']
const CONTENDERS = [
  [JSCODESHIFT, '-t', here('spread-codemod.cjs'), ...JSCODESHIFT_FLAGS, 'app/src'],
  migrate('--transform=object-spread'),
  migrate(),
]

/** Every run gets a fresh app, since jscodeshift rewrites its input. */
function runOnApp(args, size) {
  const work = fs.mkdtempSync(path.join(os.tmpdir(), 'riot-migrate-bench-'))
  try {
    generateApp(path.join(work, 'app'), size)
    return run(args, work)
  } finally {
    fs.rmSync(work, { recursive: true, force: true })
  }
}

/** The contenders take turns, so that a busy spell of the machine falls on all of them. */
function measure(size, runs) {
  const rounds = Array.from({ length: runs }, () => CONTENDERS.map((args) => runOnApp(args, size)))
  return CONTENDERS.map((_, at) => ({
    seconds: median(rounds.map((round) => round[at].seconds)),
    megabytes: Math.max(...rounds.map((round) => round[at].megabytes)),
  }))
}

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`)

function printSize(size, runs) {
  const results = measure(size, runs)
  const [yardstick, ...ours] = results
  const cells = ours.flatMap(({ seconds, megabytes }) => [
    `${seconds.toFixed(1)} s (${(seconds / yardstick.seconds).toFixed(2)}×)`,
    `${megabytes.toFixed(0)} MB`,
  ])
  row(size.toLocaleString('en'), `${yardstick.seconds.toFixed(1)} s`, ...cells)
  return results
}

console.log(`Node ${process.versions.node}, ${os.type()}, ${os.availableParallelism()} cores\n`)
const heads = ['Files', 'jscodeshift', 'One transform', 'Peak memory', 'Whole migration', 'Peak memory']
row(...heads)
row(...heads.map(() => '---'))
const small = printSize(Number(flags.files), Number(flags.runs))
if (!flags.small) {
  const large = printSize(10 * Number(flags.files), 1)
  const [yardstick, one, whole] = large.map(({ seconds }, at) => `${(seconds / small[at].seconds).toFixed(1)}×`)
  row('Growth', yardstick, one, '', whole, '')
}

const help = median(Array.from({ length: HELP_RUNS }, () => run([CLI, '--help']).seconds))
console.log(`\n\`--help\` takes ${(help * 1000).toFixed(0)} ms.`)
