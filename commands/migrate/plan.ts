import { InputError } from '../../core/diagnostics/input-error.js'
import type { Options } from '../../core/project/project.js'
import { CHOICES, passes, type Pass } from './passes.js'

/** Each pair gives the same code two different forms. */
const RIVALS = [
  ['jsx-to-riot', 'jsx-to-create-element'],
  ['imports-to-iife', 'imports-to-pods'],
]

export const areRivals = (a: string, b: string): boolean =>
  a !== b && RIVALS.some((pair) => pair.includes(a) && pair.includes(b))

/** A name for `-t` that is a path stands for a codemod of the user's. */
export const isCodemod = (name: string): boolean => /[/\\]|\.[cm]?[jt]s$/.test(name)

export function checkTransformNames(names: string[]): void {
  const known = passes.filter(({ summary }) => summary).map(({ name }) => name)
  const unknown = names.find((name) => !known.includes(name) && !isCodemod(name))
  if (unknown !== undefined || !names.length)
    throw new InputError(`There is no transform '${unknown ?? ''}'. There are: ${known.join(', ')}.`)
  const rivals = RIVALS.find((pair) => pair.every((name) => names.includes(name)))
  if (rivals) throw new InputError(`${rivals.join(' and ')} are alternatives. Choose one.`)
}

export function checkSkipped(skipped: string[], names: string[] | undefined): void {
  if (names) throw new InputError('Give either --transform or --skip, not both.')
  const optional = passes.filter(({ isOptional }) => isOptional).map(({ name }) => name)
  const refused = skipped.find((name) => !optional.includes(name))
  if (refused === undefined) return
  const isKnown = passes.some(({ name, summary }) => summary && name === refused)
  const fault = isKnown ? `The app would not run without ${refused}` : `There is no transform '${refused}'`
  throw new InputError(`${fault}. --skip takes: ${optional.join(', ')}.`)
}

/** The passes of a run, in order: those of the whole migration, or the named ones with what they need. */
export function passesFor(options: Options, names: string[] | undefined): Pass[] {
  if (!names) return passes.filter(({ name, wanted }) => !options.skip?.includes(name) && (wanted?.(options) ?? true))
  const needed = passes.filter(({ name }) => names.includes(name)).flatMap(({ name, needs = [] }) => [name, ...needs])
  // The store is chosen by an option of its own, and has no name that -t could give.
  if (options.store === 'riot') needed.push('riot-store')
  return passes.filter(({ name }) => needed.includes(name))
}

export function checkChoices(options: Partial<Options>): void {
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = options[name as keyof typeof CHOICES]
    if (value !== undefined && !choices.includes(value))
      throw new InputError(`${name} is ${choices.join(' or ')}, not '${value}'.`)
  }
}
