// Takes what is reached only through an import out of the page's scripts, and sorts it into files.
import { mayUseGlobal } from '../../../core/linking/globals.js'
import { neededAtFirst, type Graph } from '../../../core/linking/late.js'
import { depthFirst } from '../../../core/project/depth-first.js'
import { Edits } from '../../../core/syntax/edits.js'
import { namespaceAmong, unclearUserOf } from '../namespace.js'
import { editedUnit, type Unit } from '../unit.js'
import { divideOwn } from './own-script.js'
import { LATE, type Divided, type Piece } from './piece.js'
import { relayedKeyOf } from './quiet.js'
import { divideVendor } from './vendor-script.js'

/** The scripts of a late file, and the keys whose imports fetch it. */
export interface Chunk {
  units: Unit[]
  keys: string[]
}

export interface Split {
  /** What is left of each script for the first load. One that is wholly late has no entry. */
  first: Map<Unit, Unit>
  /** Each comes after those that it needs. */
  chunks: Chunk[]
  warnings: string[]
}

export interface Page {
  /** The scripts that vendoring wrote. */
  vendored: Set<string>
  /** The names of its elements, which may be those of tags. */
  elements: Set<string>
  /** Its code that the build leaves as it is. */
  elsewhere: string[]
}

interface PieceGraph extends Graph<Piece> {
  providersOf(key: string): Piece[]
}

function indexBy(pieces: Piece[], namesOf: (piece: Piece) => string[]): (name: string) => Piece[] {
  const index = new Map<string, Piece[]>()
  for (const piece of pieces) for (const name of namesOf(piece)) index.set(name, [...(index.get(name) ?? []), piece])
  return (name) => index.get(name) ?? []
}

function graphOf(pieces: Piece[]): PieceGraph {
  const providersOf = indexBy(pieces, ({ provides }) => provides)
  const tagsCalled = indexBy(pieces, ({ unit }) => (unit.tag ? [unit.tag.name] : []))
  return {
    providersOf,
    // Two scripts that set one key have to keep their order.
    needs: ({ provides, reads, tags, siblings }) => [
      ...[...provides, ...reads].flatMap(providersOf),
      ...tags.flatMap(tagsCalled),
      ...siblings,
    ],
    imports: ({ imports }) => imports.flatMap(({ key }) => providersOf(key)),
  }
}

/**
 * Pieces share a file if the same imports reach them. Whatever a piece needs is reached by all of its imports, so the
 * files with the most imports go first.
 */
function lateSetsOf(pieces: Piece[], first: Set<Piece>, graph: PieceGraph): { keys: string[]; held: Set<Piece> }[] {
  const keysOf = new Map(pieces.filter((piece) => !first.has(piece)).map((piece) => [piece, [] as string[]]))
  for (const key of new Set(pieces.flatMap(({ imports }) => imports.map(({ key }) => key)))) {
    const enter = (piece: Piece): unknown => keysOf.get(piece)!.push(key)
    depthFirst(graph.providersOf(key), { next: graph.needs, enter }, new Set(first))
  }
  const sets = new Map<string, { keys: string[]; held: Set<Piece> }>()
  for (const [piece, keys] of keysOf) {
    const name = JSON.stringify(keys)
    if (!sets.has(name)) sets.set(name, { keys, held: new Set() })
    sets.get(name)!.held.add(piece)
  }
  return [...sets.values()].sort((a, b) => b.keys.length - a.keys.length)
}

/** Makes each import wait for its files. It names them by number, so that no late file holds another's hash. */
function withFetches(unit: Unit, imports: Piece['imports'], sets: { keys: string[] }[]): Unit {
  const edits = new Edits(unit.script)
  for (const { key, call } of imports) {
    const numbers = sets.flatMap(({ keys }, number) => (keys.includes(key) ? number : []))
    if (numbers.length)
      edits.prependRight(call.start!, `${LATE}.load(${numbers}).then(() => `).appendLeft(call.end!, ')')
  }
  return edits.hasChanged() ? editedUnit(unit, edits) : unit
}

/** Why the build cannot know all that asks for a module or a tag. */
function doubtAbout(units: Unit[], { elsewhere }: Page, namespace: string | undefined): string | undefined {
  const modules = namespace ?? 'Pod'
  const unclear = unclearUserOf(units, namespace)
  if (unclear) return `${unclear.file} uses ${modules} without naming a module`
  const used = [modules, 'riot'].find((name) => elsewhere.some((code) => mayUseGlobal(code, name)))
  return used && `code that the page keeps as it is may use ${used}`
}

/** `units` are in the order in which they run, with the tags last. */
export function splitAtImports(units: Unit[], page: Page): Split {
  const whole: Split = { first: new Map(units.map((unit) => [unit, unit])), chunks: [], warnings: [] }
  const namespace = namespaceAmong(units)
  const tagNames = units.flatMap(({ tag }) => tag?.name ?? [])
  const ownUnits = units.filter(({ file }) => !page.vendored.has(file))
  const relays = ownUnits.flatMap((unit) => relayedKeyOf(unit, namespace))
  const own = new Map(ownUnits.map((unit) => [unit, divideOwn(unit, namespace, tagNames, relays)]))
  if (![...own.values()].some(({ pieces }) => pieces[0]!.imports.length)) return whole
  const doubt = doubtAbout(units, page, namespace)
  if (doubt) return { ...whole, warnings: [`Nothing is loaded late, since ${doubt}.`] }

  const scripts = units.map((unit) => own.get(unit) ?? divideVendor(unit, namespace) ?? divideOwn(unit, namespace, []))
  const pieces = scripts.flatMap((script) => script.pieces)
  const graph = graphOf(pieces)
  const roots = pieces.filter(({ isRoot, unit }) => isRoot || (unit.tag && page.elements.has(unit.tag.name)))
  const first = neededAtFirst(pieces, roots, graph)
  const sets = lateSetsOf(pieces, first, graph)

  function partOf(script: Divided, held: Set<Piece>): Unit[] {
    const kept = script.pieces.filter((piece) => held.has(piece))
    const imports = kept.flatMap((piece) => piece.imports)
    return kept.length ? [withFetches(script.unitFor(held), imports, sets)] : []
  }
  return {
    first: new Map(scripts.flatMap((script, index) => partOf(script, first).map((part) => [units[index]!, part]))),
    chunks: sets.map(({ keys, held }) => ({ keys, units: scripts.flatMap((script) => partOf(script, held)) })),
    warnings: [],
  }
}
