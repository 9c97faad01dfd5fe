import { posix } from 'node:path'

/** What a file is for, when its path shows that it is no part of the running app. */
export type Role = 'test' | 'story' | 'type declarations' | 'configuration' | 'build output'

const ROLES: [Role, RegExp][] = [
  ['build output', /^(build|dist|out|coverage|storybook-static)\//],
  ['story', /\.(stories|story)\.\w+$|(^|\/)\.storybook\//],
  ['test', /\.(test|spec|cy|e2e)\.\w+$|(^|\/)(__(tests|mocks|snapshots|fixtures)__|tests?|e2e|cypress)\//],
  ['test', /(^|\/)(setupTests|test-?[uU]tils|(jest|vitest)[.-]setup)\.\w+$/],
  ['type declarations', /\.d\.[cm]?ts(\.map)?$|(^|\/)flow-typed\//],
  ['configuration', /(^|\/)\.|^[^/]*\.(config|conf)\.[^/]+$|(^|\/)(webpack|vite)[^/]*\.[cm]?[jt]s$/],
  ['configuration', /(^|\/)(package(-lock)?\.json|[jt]sconfig[^/]*\.json|yarn\.lock|pnpm-[\w-]+\.yaml|bun\.lockb?)$/],
  ['configuration', /^(gulpfile|Gruntfile|config-overrides|src\/setupProxy)\.[^/]+$/],
]

/** The usual places for a bundler's output. GitHub Pages serves `docs`. */
export const BUILD_FOLDERS = ['build', 'dist', 'out', 'docs']

export const MEDIA = /\.(css|svg|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[to]tf|eot|mp[34]|wav|ogg|webm|pdf)$/i

export const roleOf = (path: string): Role | undefined => ROLES.find(([, pattern]) => pattern.test(path))?.[0]

export const isTestSetup = (path: string): boolean => /(^|\/)(setupTests|(jest|vitest)[.-]setup)\.[jt]sx?$/.test(path)

/** The folder at the top of a path, or `.` for a file of the root. */
export const topFolderOf = (path: string): string => (path.includes('/') ? path.split('/')[0]! : '.')

export const isStylePath = (path: string): boolean => /\.(css|s[ac]ss|less)$/i.test(path)

export const isUnder = (folder: string, path: string): boolean => folder === '.' || path.startsWith(`${folder}/`)

export const withExtension = (path: string, extension: string): string =>
  path.slice(0, path.length - posix.extname(path).length) + extension
