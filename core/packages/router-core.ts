// Writes runtime/router/core.js, which joins the router helpers to the version of React Router that is installed.
import type { Project } from '../project/project.js'
import { folderOfPackage } from './installed.js'
import { copyHelper, RUNTIME } from './runtime-files.js'

export const ROUTER_CORE = `${RUNTIME}/router/core.js`
const HISTORIES = ['createBrowserHistory', 'createHashHistory', 'createMemoryHistory']

const passOn = (names: string[], specifier: string): string => `export { ${names.join(', ')} } from '${specifier}'`

/** A specifier for `owner`'s own copy of `name`. Only the plain one also works under a bundler. */
function dependencyOf({ root }: Project, owner: string, name: string): string {
  const home = folderOfPackage(owner, root)
  return home && folderOfPackage(name, home) === folderOfPackage(name, root) ? name : `${owner}>${name}`
}

function linesFor(project: Project, owner: string, since: (major: number, minor?: number) => boolean): string[] {
  const uses = (file: string): boolean => project.has(`${RUNTIME}/router/${file}.js`)
  const histories = uses('v5/routers') || uses('v6/routers') ? HISTORIES : []
  if (!since(6))
    return [
      passOn(
        [...histories, 'createLocation', 'createPath', 'locationsAreEqual'],
        dependencyOf(project, owner, 'history'),
      ),
      passOn(since(4, 3) ? ['generatePath', 'matchPath'] : ['matchPath'], owner),
      ...(since(4, 3) ? [] : ['export const generatePath = (path) => path']),
    ]

  const matching = passOn(
    [
      ...['matchPath', 'matchRoutes', 'resolvePath'],
      ...(uses('v6/search-params') ? ['createSearchParams'] : []),
      ...(uses('v6/route-error') ? ['isRouteErrorResponse'] : []),
    ],
    owner,
  )
  const paths = ['createPath', 'parsePath']
  if (!since(7)) {
    const source = dependencyOf(project, owner, since(6, 4) ? '@remix-run/router' : 'history')
    return [matching, passOn([...histories, ...paths], source)]
  }
  const exported = since(7, 12) ? histories : histories.slice(0, 1)
  const lines = [matching, passOn([...exported.map((name) => `UNSAFE_${name} as ${name}`), ...paths], owner)]
  if (exported.length === histories.length) return lines
  copyHelper(project, 'router/v6/router-history.js')
  return [
    `import { createHashRouter, createMemoryRouter } from '${owner}'`,
    "import { historyFrom } from './v6/router-history.js'",
    ...lines,
    'export const createHashHistory = historyFrom(createHashRouter)',
    'export const createMemoryHistory = historyFrom(createMemoryRouter)',
  ]
}

/** `apis` are the app's uses of packages, as `package#export`. */
export function writeRouterCore(project: Project, apis: Set<string>): void {
  if (!project.has(ROUTER_CORE)) return
  const uses = (pattern: RegExp): boolean => [...apis].some((api) => pattern.test(api))
  const owner = uses(/^react-router-dom[#/]/) ? 'react-router-dom' : 'react-router'
  const [major = 7, minor = 0, patch = 0] =
    project
      .versionOf(owner)
      ?.split('.', 3)
      .map((part) => Number.parseInt(part)) ?? []
  const since = (wanted: number, wantedMinor = 0): boolean => (major - wanted || minor - wantedMinor) >= 0
  const lines = [
    `// The parts of ${owner} that need no React, and its version: a few rules differ between versions.`,
    ...linesFor(project, owner, since),
    `export const version = [${major}, ${minor}, ${patch}]`,
  ]
  project.write(ROUTER_CORE, `${lines.join('\n')}\n`)

  const place = { file: 'package.json' }
  if (uses(/^react-router(-dom)?[#/].*BrowserRouter/))
    project.report('deep-addresses', place, 'the server has to answer every address of the app with index.html')
  if (major === 4)
    project.report('router-updates', place, 'routes and links inside pure components now follow the address too')
}
