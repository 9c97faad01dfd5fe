// Keeps count of what a run has proved: the tags that were on the screen, and the handlers that ran.
import { describe } from './compare.js'
import type { Moment } from './pair.js'
import { elementsIn, type ElementShot } from './snapshot.js'
import type { TagFile } from './tag-files.js'

export interface Handler {
  /** React's name for it, such as `onClick`. */
  name: string
  element: string
  tag?: string
  hasRun: boolean
}

export interface Coverage {
  reached: string[]
  unreached: string[]
  /** Those of the elements that were on the screen, apart from islands. */
  handlers: Handler[]
}

export class Reach {
  private readonly mounted = new Set<string>()
  private readonly met = new Map<string, Omit<Handler, 'hasRun'>>()
  private readonly run = new Set<string>()

  constructor(private readonly tags: Map<string, TagFile>) {}

  note({ original, migrated }: Moment, run: Set<string>): void {
    // Bundlers number the names that several modules share.
    const components = [original, migrated].flatMap(({ snapshot }) => snapshot.components)
    const shown = [
      ...migrated.snapshot.mounted,
      ...components,
      ...components.map((name) => name.replace(/\$?\d+$/, '')),
    ]
    for (const name of shown) if (this.tags.has(name)) this.mounted.add(name)
    for (const id of run) this.run.add(id)
    this.meet(original.snapshot.root, migrated.snapshot.root)
  }

  private meet(element: ElementShot, twin: ElementShot | undefined): void {
    if (twin?.tag !== element.tag) return
    // What React has made in the migrated app too is an island.
    for (const id of twin.handlers ? [] : (element.handlers ?? []))
      if (!this.met.has(id)) this.met.set(id, { name: id.split(' ')[0]!, element: describe(element), tag: twin.owner })
    const twins = elementsIn(twin)
    elementsIn(element).forEach((inner, index) => this.meet(inner, twins[index]))
  }

  /** Grows whenever the run gets further. */
  get score(): number {
    return this.mounted.size + this.run.size
  }

  get tagCounts(): [reached: number, all: number] {
    return [this.mounted.size, this.tags.size]
  }

  hasRun(handler: string): boolean {
    return this.run.has(handler)
  }

  /** Whether a tag can show another that has not been on the screen yet. */
  leadsFurther(name: string | undefined): boolean {
    const shown = this.tags.get(name ?? '')?.shows ?? []
    return shown.some((other) => this.tags.has(other) && !this.mounted.has(other))
  }

  get coverage(): Coverage {
    const names = [...this.tags.keys()].sort()
    return {
      reached: names.filter((name) => this.mounted.has(name)),
      unreached: names.filter((name) => !this.mounted.has(name)),
      handlers: [...this.met].map(([id, handler]) => ({ ...handler, hasRun: this.run.has(id) })),
    }
  }
}
