// Decides what each definition becomes: a rule of the sheet, a function that gives a class, or a component as it was.
import type { NodePath } from '@babel/traverse'
import { posix } from 'node:path'
import { nameFromFile } from '../../core/analysis/components/declarations.js'
import { freeName, wordsOf } from '../../core/analysis/names.js'
import { attributeName, childList } from '../../core/analysis/shapes.js'
import type { Source } from '../../core/analysis/source.js'
import type { Definition } from './definitions.js'
import { mayRead, readsOf, type Reads } from './reads.js'
import { fixedText, mayTie } from './sheet.js'
import { Themes } from './themes.js'
import { Uses, type Site } from './uses.js'

export const nameOf = ({ binding, source }: Definition): string =>
  binding?.identifier.name ?? nameFromFile(source.script.path)

export class Plan {
  readonly uses: Uses
  /** The definitions whose uses become elements. */
  readonly inlined: Set<Definition>
  /** Those of them that go into the sheet, with their text. */
  readonly fixed = new Map<Definition, string>()
  readonly classNames = new Map<Definition, string>()
  private readonly reads = new Map<Definition, Reads>()
  private readonly themes: Themes

  constructor(sources: Source[], definitions: Definition[], hasSheet: boolean) {
    this.uses = new Uses(sources, definitions)
    this.themes = new Themes(sources)
    const byPath = new Map(sources.map((source) => [source.script.path, source]))
    for (const definition of definitions) this.reads.set(definition, readsOf(definition, this.uses, byPath))
    const isServed = (site: Site): boolean => {
      const theme = this.themeFor(site)
      return theme === undefined || (theme !== null && !this.isSpread(site))
    }
    this.inlined = this.wholeFamilies(
      definitions,
      (one) =>
        Boolean(one.target) &&
        this.uses.seen.has(one) &&
        !this.readsOf(one).names.has('children') &&
        this.uses.sitesOf(one).every(isServed),
    )
    this.nameClasses()
    if (hasSheet) this.chooseFixed(definitions)
  }

  /** What extends another takes in its styles, so a whole family has to be of one kind. */
  private wholeFamilies(definitions: Definition[], test: (definition: Definition) => boolean): Set<Definition> {
    const mixed = new Set(definitions.filter((one) => !test(one)).map((one) => this.uses.rootOf(one)))
    return new Set(definitions.filter((one) => !mixed.has(this.uses.rootOf(one))))
  }

  /** Where two have one name, the folder tells them apart. */
  private nameClasses(): void {
    const wordsIn = (name: string): string[] => wordsOf(name).filter((word) => word !== 'styled')
    const counts = new Map<string, number>()
    for (const name of [...this.inlined].map(nameOf)) counts.set(name, (counts.get(name) ?? 0) + 1)
    const taken = new Set<string>()
    for (const definition of this.inlined) {
      const { dir, name: stem } = posix.parse(definition.source.script.path)
      const owner = /^(index|styles?|styled)$/i.test(stem) ? posix.basename(dir) : stem.split('.')[0]!
      const prefix = counts.get(nameOf(definition))! > 1 ? wordsIn(owner) : []
      const words = new Set(['styled', ...prefix, ...wordsIn(nameOf(definition))])
      const name = freeName([...words].join('-'), (other) => taken.has(other), '-')
      taken.add(name)
      this.classNames.set(definition, name)
    }
  }

  private chooseFixed(definitions: Definition[]): void {
    const classes = new Map(
      this.uses.selectors.map(({ hole, definition }) => [hole.node, this.classNames.get(definition)]),
    )
    const texts = new Map(definitions.map((one) => [one, fixedText(one, (hole) => classes.get(hole as never))]))
    const wrapsOwn = (one: Definition): boolean => {
      const { source, target } = this.uses.rootOf(one)
      return typeof target === 'object' && source.originOf(target)?.kind !== 'package'
    }
    const isFixed = (one: Definition): boolean =>
      this.inlined.has(one) &&
      texts.get(one) !== undefined &&
      !one.attrs.length &&
      !wrapsOwn(one) &&
      !this.uses.sitesOf(one).some((site) => this.isSpread(site))

    let fixed = this.wholeFamilies(definitions, isFixed)
    for (let size = -1; size !== fixed.size;) {
      size = fixed.size
      const [kept, behind] = [fixed, definitions.filter((one) => !fixed.has(one))]
      const isOvertaken = (one: Definition): boolean =>
        behind.some(
          (other) =>
            other.order < one.order &&
            mayTie(this.readsOf(other).text, texts.get(one)!, wrapsOwn(other) && this.takesClass(one)),
        )
      fixed = this.wholeFamilies(definitions, (one) => kept.has(one) && !isOvertaken(one))
    }
    for (const one of fixed) this.fixed.set(one, texts.get(one)!)
  }

  private takesClass(definition: Definition): boolean {
    return this.uses
      .sitesOf(definition)
      .some(({ opening }) => childList(opening, 'attributes').some(({ node }) => attributeName(node) === 'className'))
  }

  readsOf(definition: Definition): Reads {
    return this.reads.get(definition)!
  }

  /** See `Themes.givenTo`. */
  themeFor({ definition, opening }: Site): NodePath | null | undefined {
    return mayRead(this.readsOf(definition), 'theme') ? this.themes.givenTo(opening.parentPath!) : undefined
  }

  /** Whether only the running app knows which attributes the element gets. */
  isSpread({ definition, opening }: Site): boolean {
    const isKnown = ({ node }: NodePath): boolean =>
      !/^(theme|forwardedAs|children)$/.test(attributeName(node) ?? 'theme')
    return (
      this.uses.chainOf(definition).some(({ attrs }) => attrs.length) ||
      !childList(opening, 'attributes').every(isKnown)
    )
  }

  classesOf(definition: Definition): string {
    return this.uses
      .chainOf(definition)
      .map((one) => this.classNames.get(one))
      .join(' ')
  }
}
