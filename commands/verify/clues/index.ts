// What the original's source says that its page does not: which keys it listens for, and who numbers its ids.
import fs from 'node:fs'
import { projectFromFiles } from '../../../core/project/open.js'
import { findInput, openInput } from '../../migrate/input.js'
import type { IsCounted } from '../ids.js'
import { countedIn } from './ids.js'
import { keysOf, type Keys } from './keys.js'
import { routesOf } from './routes.js'
import { Source } from './source.js'

export class Clues {
  private opened?: Source
  private counted?: IsCounted

  constructor(private readonly folder: string) {}

  /** With `--reference`, the folder need not exist. */
  private get source(): Source {
    const { folder } = this
    return (this.opened ??= new Source(
      fs.existsSync(folder) ? openInput(findInput(folder, undefined, true), {}, undefined) : projectFromFiles({}),
    ))
  }

  keys(): Keys {
    return keysOf(this.source)
  }

  routes(): string[] {
    return routesOf(this.source)
  }

  isCounted: IsCounted = (stem) => (this.counted ??= countedIn(this.source))(stem)
}
