import type { Disk } from './disk.js'
import { dependenciesOf, readJson, type Manifest } from './packages.js'

/** By the package that gives each away. */
const FRAMEWORKS = {
  next: 'Next.js',
  gatsby: 'Gatsby',
  '@remix-run/react': 'Remix',
  '@react-router/dev': 'React Router framework',
  astro: 'Astro',
}

const isReact = (name: string): boolean => /^react(-dom|-scripts)?$/.test(name)

/** Why package.json shows that this is no client-side React app, if it does. */
export function otherKindOf(disk: Disk): string | undefined {
  const dependencies = dependenciesOf(readJson<Manifest>(disk, 'package.json'))
  const framework = Object.entries(FRAMEWORKS).find(([name]) => name in dependencies)?.[1]
  // An app that has a bundler of its own for the browser only borrows from such a package.
  if (['react-scripts', 'webpack'].some((name) => name in dependencies) && 'react-dom' in dependencies) return undefined
  if (framework) return `This is a ${framework} project, which renders on a server, not a client-side React app.`
  if ('react-native' in dependencies || 'expo' in dependencies)
    return 'This is a React Native project, not a client-side React app.'
  return undefined
}

/** Whether the project depends on React, or `imported` holds it. */
export const usesReact = (disk: Disk, imported: Set<string>): boolean =>
  [...imported, ...Object.keys(dependenciesOf(readJson<Manifest>(disk, 'package.json')))].some(isReact)
