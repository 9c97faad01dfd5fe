/** What the probe in a page hands to the comparison. Plain data, shared by both. */

export interface ElementShot {
  tag: string
  attributes: Record<string, string>
  /** Class names that a tool made up, which the two apps need not share. */
  generatedClasses: string[]
  /** Live properties: value, checked, focus and caret. */
  state: Record<string, string>
  /** Left, top, width and height. */
  box: number[]
  /** An index into the snapshot's `styles`. */
  style: number
  /** The Riot tag whose content this is. */
  owner?: string
  children: NodeShot[]
}

export interface TextShot {
  text: string
  owner?: string
}

export type NodeShot = ElementShot | TextShot

export interface Snapshot {
  address: string
  title: string
  root: ElementShot
  /** Each distinct set of computed styles, since most elements share theirs. */
  styles: Record<string, string>[]
  /** The Riot tags that were mounted at some time since the page loaded. */
  mounted: string[]
  /** Whether the page shows nothing at all. */
  blank: boolean
}

/** Something that a user could act on. */
export interface Target {
  action: 'click' | 'dblclick' | 'hover' | 'type' | 'fill' | 'select'
  selector: string
  /** Alike for the rows of a list, so that exploring does not stay in one. */
  kind: string
  /** What to choose from, for `select` and `fill`. */
  values?: string[]
  inputType?: string
}

/** The probe's side of the conversation, as `window.riotMigrateProbe`. */
export interface Probe {
  /** Seeds `Math.random` and `crypto`, and returns how many numbers were drawn from the last seed. */
  reseed(seed: number): number
  /** Lets pending work finish, while the page's clock goes forward. */
  advance(milliseconds: number): Promise<void>
  /** A `Snapshot` as JSON, which crosses from the browser much faster than an object. */
  snapshot(): string
  targets(): Target[]
  /** The way to an element through the compared tree; the same way leads to its twin in the other app. */
  pathTo(element: Element): number[]
  elementAt(path: number[]): Element
  canGoBack(): boolean
}

export interface ProbeSettings {
  seed: number
  /** How many random numbers to pass over while loading. */
  skip: number
}

declare global {
  interface Window {
    riotMigrateProbe: Probe
  }
}

/** Starts the console lines by which the probe announces a request, in the order that the app made them. */
export const REQUEST_MARK = 'riot-migrate request '
