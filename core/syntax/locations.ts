// Babel gives each node three objects for its place, which is more than the node itself takes. Few are ever read.
import type { Node, SourceLocation } from '@babel/types'

type Position = SourceLocation['start']

/** Works lines and columns out when they are asked for. */
class Location {
  constructor(
    private readonly node: Node,
    private readonly lineStarts: number[],
  ) {}

  private at(index: number): Position {
    let line = 0
    for (let step = 2 ** Math.floor(Math.log2(this.lineStarts.length)); step >= 1; step /= 2)
      if (this.lineStarts[line + step]! <= index) line += step
    return { line: line + 1, column: index - this.lineStarts[line]!, index }
  }

  get start(): Position {
    return this.at(this.node.start!)
  }

  get end(): Position {
    return this.at(this.node.end!)
  }
}

/** Gives the function that makes the place of a node of `text` small. */
export function locationShrinker(text: string): (node: Node) => void {
  const lineStarts = [
    0,
    ...[...text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)].map((found) => found.index + found[0].length),
  ]
  return (node) => void (node.loc = new Location(node, lineStarts) as unknown as SourceLocation)
}
