// Finds the component whose plain tag makes a difference, by migrating again with some of them compat.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import type { ComponentRecord } from '../../core/project/project.js'
import { runMigration, type MigrateOptions } from '../migrate/migrate.js'

export type Culprit =
  /** A new migration has no such difference, so the result was edited, or made by another release or with other options. */
  | { kind: 'result' }
  /** Marking these compat removes it. */
  | { kind: 'components'; components: ComponentRecord[] }
  /** Only `--compat` as a whole was seen to remove it, or not even that. */
  | { kind: 'all' | 'none' }

export interface Inquiry {
  folder: string
  options: MigrateOptions
  /** The tags nearest to the difference, the nearest first. */
  suspects: string[]
  /** Whether the steps show a difference on this result. */
  differs: (out: string) => Promise<boolean>
  onTrial?: (text: string) => void
}

/** How many of the suspects are tried alone, before the search by halves. */
const MOST_SUSPECTS = 2

class Trials {
  private count = 0

  constructor(
    private readonly inquiry: Inquiry,
    private readonly scratch: string,
  ) {}

  /** Nothing if the migration fails. */
  async run(marked: ComponentRecord[] | 'all'): Promise<{ differs: boolean; plain: ComponentRecord[] } | undefined> {
    const { folder, options, differs, onTrial } = this.inquiry
    onTrial?.(`migrating again with ${marked === 'all' ? 'all' : marked.length} of the components marked compat`)
    const out = path.join(this.scratch, String(this.count++))
    const choice = marked === 'all' ? { compat: true } : { marked: marked.map(({ file, name }) => ({ file, name })) }
    const { ok, components } = await runMigration(folder, { ...options, ...choice, out }, {})
    const plain = components.filter(({ means, tag }) => means === 'plain' && tag)
    return ok ? { differs: await differs(out), plain } : undefined
  }

  async isMendedBy(marked: ComponentRecord[] | 'all'): Promise<boolean> {
    return (await this.run(marked))?.differs === false
  }

  /** `group` is known to mend it. Gives the smallest half that does so too. */
  async narrow(group: ComponentRecord[]): Promise<ComponentRecord[]> {
    const middle = Math.ceil(group.length / 2)
    for (const half of group.length > 1 ? [group.slice(0, middle), group.slice(middle)] : [])
      if (await this.isMendedBy(half)) return this.narrow(half)
    return group
  }
}

async function search(trials: Trials, { suspects }: Inquiry, reached: string[]): Promise<Culprit | undefined> {
  const fresh = await trials.run([])
  if (!fresh?.differs) return fresh && { kind: 'result' }
  const near = suspects.flatMap((tag) => fresh.plain.filter((component) => component.tag === tag))
  for (const component of near.slice(0, MOST_SUSPECTS))
    if (await trials.isMendedBy([component])) return { kind: 'components', components: [component] }
  if (!(await trials.isMendedBy('all'))) return { kind: 'none' }

  const shown = [...new Set([...near, ...fresh.plain.filter(({ tag }) => reached.includes(tag!))])]
  if (!shown.length || !(await trials.isMendedBy(shown))) return { kind: 'all' }
  return { kind: 'components', components: await trials.narrow(shown) }
}

/** `reached` are the tags that were on the screen. Nothing if the project does not migrate. */
export async function findCulprit(inquiry: Inquiry, reached: string[]): Promise<Culprit | undefined> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'riot-migrate-culprit-'))
  try {
    return await search(new Trials(inquiry, scratch), inquiry, reached)
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true })
  }
}
