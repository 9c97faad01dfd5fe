import { seededRandom } from './random.js'
import type { Step } from './scenario.js'
import type { Target } from './snapshot.js'

const WORDS = ['milk', 'Read a book', 'a <b> & {c}', 'café', '42']
const WORDS_BY_TYPE: Record<string, string[]> = {
  number: ['3', '12', '0'],
  email: ['name@example.com'],
  url: ['https://example.com'],
  tel: ['5550100'],
}

/** Picks steps as a curious user would: at random, but sooner what has not been tried. */
export class Explorer {
  private readonly random: () => number
  private readonly tried = new Map<string, number>()

  constructor(seed: number) {
    this.random = seededRandom(seed)
  }

  next(targets: Target[], canGoBack: boolean): Step {
    const choices = new Map<string, () => Step>()
    for (const { kind } of targets)
      choices.set(kind, () => this.stepOn(this.pick(targets.filter((target) => target.kind === kind))))
    choices.set('wait', () => ({ wait: 1000 }))
    if (canGoBack) choices.set('back', () => ({ back: true }))

    const weightOf = (kind: string): number => 1 / (1 + (this.tried.get(kind) ?? 0)) ** 2
    const kinds = [...choices.keys()]
    let point = this.random() * kinds.reduce((sum, kind) => sum + weightOf(kind), 0)
    const kind = kinds.find((candidate) => (point -= weightOf(candidate)) < 0) ?? 'wait'
    this.tried.set(kind, (this.tried.get(kind) ?? 0) + 1)
    return choices.get(kind)!()
  }

  private pick<T>(items: T[]): T {
    return items[Math.floor(this.random() * items.length)]!
  }

  private stepOn({ action, selector, values = [], inputType = '' }: Target): Step {
    switch (action) {
      case 'click':
        return { click: selector }
      case 'dblclick':
        return { dblclick: selector }
      case 'hover':
        return { hover: selector }
      case 'select':
        return { select: selector, value: this.pick(values) }
      case 'fill':
        return { fill: selector, text: this.pick(values) }
      case 'type':
        return {
          type: selector,
          text: this.pick(WORDS_BY_TYPE[inputType] ?? WORDS) + (this.random() < 0.7 ? '\n' : ''),
        }
    }
  }
}
