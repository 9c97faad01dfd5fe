import fs from 'node:fs'
import path from 'node:path'
import { statOf } from '../core/project/disk.js'
import { packageRoot } from '../core/project/paths.js'
import { shortPath } from './terminal.js'

const NAME = 'riot-migrate'

function isOurs(file: string): boolean {
  const real = statOf(file) && fs.realpathSync(file)
  return real === path.resolve(packageRoot) || Boolean(real?.startsWith(path.join(packageRoot, 'dist', path.sep)))
}

/** What starts this very program from the user's shell. A bare `npx` would look for it in the registry. */
export function ownCommand(): string {
  // npm adds these folders only for as long as it runs a command.
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter((folder) => !/node_modules.\.bin$/.test(folder))
  const first = folders.map((folder) => path.join(folder, NAME)).find(statOf)
  if (first && (isOurs(first) || isOurs(path.join(first, '../node_modules', NAME)))) return NAME
  const here = process.env.INIT_CWD ?? process.cwd()
  for (let folder = here; folder !== path.dirname(folder); folder = path.dirname(folder))
    if (isOurs(path.join(folder, 'node_modules', NAME))) return `npx ${NAME}`
  return `node ${shortPath(path.join(packageRoot, 'dist/bin', `${NAME}.js`))}`
}

/** Makes the commands that a message names run as they are printed. */
export const withOwnCommand = (text: string): string =>
  text.replace(/\briot-migrate(?= (verify|serve|build|update|explain|list|--help)\b)/g, ownCommand)
