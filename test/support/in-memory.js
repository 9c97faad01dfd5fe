import { projectFromFiles } from '../../core/project/open.ts'
import { replaceBundler } from '../../transforms/bundler/index.ts'

export const manifest = (...names) =>
  JSON.stringify({ dependencies: Object.fromEntries(['react', ...names].map((name) => [name, '^5.0.0'])) })

/** Each diagnostic as `file:line code`. */
export const placesOf = ({ diagnostics }) =>
  diagnostics.map(({ file, line, code }) => `${[file, line].filter(Boolean).join(':')} ${code}`)

/** Runs the bundler step on `{ path: text }`, in a Create React App shell unless the files bring their own. */
export async function bundled(files, options) {
  const shell = files['package.json']
    ? {}
    : { 'package.json': manifest('react-scripts'), 'public/index.html': '<head>\n  <meta charset="utf-8">\n</head>\n' }
  const project = projectFromFiles({ ...shell, ...files }, options)
  await replaceBundler(project, true)
  return project
}

export const linksOf = (project) =>
  [...project.read('index.html').matchAll(/rel="stylesheet" href="([^"]*)"/g)].map(([, address]) => address)
