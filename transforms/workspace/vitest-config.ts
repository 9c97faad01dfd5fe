import { quoted } from '../../core/printing/quoted.js'
import { isTestSetup, topFolderOf } from '../../core/project/file-roles.js'
import { manifestOf } from '../../core/project/packages.js'
import type { Project } from '../../core/project/project.js'

export const VITEST_CONFIG = 'vitest.config.mjs'

function list(items: string[], indent: string): string {
  const texts = items.map(quoted)
  return texts.join(', ').length < 80
    ? `[${texts.join(', ')}]`
    : `[\n${texts.map((text) => `${indent}  ${text},\n`).join('')}${indent}]`
}

/** `shared` are the vendored packages that the tests import too. */
export function vitestConfig(project: Project, shared: Set<string>): string {
  const { tests } = project.findings
  const outputs = tests.flatMap(({ output }) => output ?? [])
  const [setups, carried] = [outputs.filter((path) => isTestSetup(path)), outputs.filter((path) => !isTestSetup(path))]
  const tops = [...project.entries, ...carried].map((path) => (path.includes('/') ? `${topFolderOf(path)}/**/` : ''))
  const include = [
    ...[...new Set(tops)].map((top) => `${top}*.{test,spec}.js`),
    ...carried.filter((path) => !/\.(test|spec)\.js$/.test(path)),
  ]
  const left = project.destination ? [] : tests.filter(({ file, reason }) => reason && /\.(test|spec)\.js$/.test(file))
  const resetsMocks =
    project.layout.kind === 'create-react-app' && parseInt(project.versionOf('react-scripts') ?? '') >= 4
  const settings = [
    'globals: true,',
    "environment: 'jsdom',",
    'passWithNoTests: true,',
    ...((manifestOf(project).jest?.resetMocks ?? resetsMocks) ? ['mockReset: true,'] : []),
    ...(setups.length ? [`setupFiles: ${list(setups, '    ')},`] : []),
    `include: ${list(include, '    ')},`,
    ...(left.length
      ? [
          '// MIGRATION.md says why these do not run.',
          `exclude: ${list(
            left.map(({ file }) => file),
            '    ',
          )},`,
        ]
      : []),
  ]
  return `import { riotMigrate } from 'riot-migrate/vitest'

export default {
  // The plugin lets a test import the page's scripts and tags. List in \`packages\` those that tests mock.
  plugins: [riotMigrate({ packages: ${list([...shared], '  ')} })],
  css: { postcss: {} },
  test: {
${settings.map((line) => `    ${line}\n`).join('')}  },
}
`
}
