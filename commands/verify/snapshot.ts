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
  /** React's handlers on it, if React made it. Each is the prop's name, a space, and a hash of the function. */
  handlers?: string[]
  children: NodeShot[]
}

export interface TextShot {
  text: string
  owner?: string
}

export type NodeShot = ElementShot | TextShot

export const elementsIn = ({ children }: ElementShot): ElementShot[] => children.filter((node) => 'tag' in node)

/** The tag of each element on the way down `path`. */
export function ownersAlong(root: ElementShot, path: number[]): (string | undefined)[] {
  let element: ElementShot | undefined = root
  return path.map((index) => (element = element && elementsIn(element)[index])?.owner)
}

export interface Snapshot {
  address: string
  title: string
  root: ElementShot
  /** Each distinct set of computed styles, since most elements share theirs. */
  styles: Record<string, string>[]
  /** The Riot tags that were mounted at some time since the page loaded. */
  mounted: string[]
  /** The names of React's components that are on the page. */
  components: string[]
  /** Whether the page shows nothing at all. */
  blank: boolean
}

/** What a field says of the value that it wants. */
export interface Field {
  type: string
  /** Its name, label, placeholder and the like, in lower case. */
  hints: string
  limits: Partial<Record<'min' | 'max' | 'minlength' | 'maxlength' | 'pattern', string>>
  /** Whether it holds something. For a radio button, whether its group does. */
  isSet: boolean
  value: string
  /** The values that a select does not have now. */
  options?: string[]
}

/** Something that a user could act on. */
export interface Target {
  action:
    'click' | 'dblclick' | 'rightclick' | 'hover' | 'type' | 'fill' | 'select' | 'scroll' | 'drag' | 'drop' | 'press'
  selector: string
  path: number[]
  /** Alike for the rows of a list, so that exploring does not stay in one. */
  kind: string
  label: string
  /** The handlers that the action is for. */
  handlers: string[]
  field?: Field
  /** Names the form that it is in, or the nearest group of fields with a button. */
  form?: string
  role?: 'link' | 'submit'
}

/** What a user could do next. */
export interface Screen {
  address: string
  targets: Target[]
  /** The addresses that the routers on the page know, with their `:parameters`. */
  routes: string[]
  /** What the router puts before a path: its base name, or a `#`. */
  routePrefix?: string
  /** The delays that the page's timers were set for. */
  timers: { delay: number; repeats: boolean }[]
  canGoBack: boolean
  canScroll: boolean
  /** Names the code that listens for keys on the whole page, if any does. */
  keyListeners: string
}

/** The probe's side of the conversation, as `window.riotMigrateProbe`. */
export interface Probe {
  /** Seeds `Math.random` and `crypto`, and returns how many numbers were drawn from the last seed. */
  reseed(seed: number): number
  /** Lets pending work and transitions finish. */
  settle(): Promise<void>
  /** Lets pending work finish, while the page's clock goes forward. */
  advance(milliseconds: number): Promise<void>
  /** A `Snapshot` as JSON, which crosses from the browser much faster than an object. */
  snapshot(): string
  screen(): Screen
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

/** What the probe tells as it happens, since a page load would lose it. */
export type Notice =
  | { kind: 'request'; method: string; url: string; body: string }
  | { kind: 'error'; text: string }
  | { kind: 'caught'; text: string }
  | { kind: 'handlers'; ids: string[] }

/** Starts the console line that carries a notice. */
export const NOTICE_MARK = 'riot-migrate notice '
