// Ids that a library makes up may differ between the apps, as long as each keeps one twin.

/** The forms that `useId` has had. */
const REACT_ID = /:r[\da-z]+:|«r[\da-z]+»|_r_[\da-z]+_/
const HOLDS_IDS =
  /^(id|for|form|list|name|headers|aria-(activedescendant|controls|describedby|details|errormessage|labelledby|owns)|data-[\w-]+-id)$/
const WORD = /([\w-]*\d[\w-]*)/

/** Whether the numbers after `stem` in an id are counted by a library, and are none of the app's data. */
export type IsCounted = (stem: string) => boolean

export class IdTwins {
  private readonly twins = new Map<string, string>()
  private readonly taken = new Set<string>()

  constructor(private readonly isCounted: IsCounted) {}

  /** Whether two values of an attribute or a style are the same, but for such ids. */
  areSame(name: string, left: string, right: string): boolean {
    if (REACT_ID.test(left)) return left === right || this.sameButForReactIds(left, right)
    if (!HOLDS_IDS.test(name) && !(/href$/.test(name) ? /^#[^/]/ : /url\("?#/).test(left)) return left === right
    const [ours, theirs] = [left.split(WORD), right.split(WORD)]
    return (
      ours.length === theirs.length &&
      ours.every((part, at) => (at % 2 ? this.sameButForCount(part, theirs[at]!) : part === theirs[at]))
    )
  }

  private pair(id: string, twin: string): boolean {
    if (!this.twins.has(id) && !this.taken.has(twin)) {
      this.twins.set(id, twin)
      this.taken.add(twin)
    }
    return this.twins.get(id) === twin
  }

  private sameButForCount(id: string, twin: string): boolean {
    const [ours, theirs] = [id.split(/(\d+)/), twin.split(/(\d+)/)]
    const differing = ours.flatMap((part, at) => (part === theirs[at] ? [] : at))
    // A counter comes first. A later number is a place in a list, as in `select-2-option-0`.
    const mayDiffer = ours.length === theirs.length && differing.every((at) => at === 1 && this.isCounted(ours[0]!))
    return mayDiffer && this.pair(id, twin)
  }

  private sameButForReactIds(left: string, right: string): boolean {
    const literals = left.split(REACT_ID).map((part) => part.replace(/\W/g, '\\$&'))
    const twins = new RegExp(`^${literals.join('(\\S+?)')}$`).exec(right)
    return (
      Boolean(twins) && left.match(new RegExp(REACT_ID, 'g'))!.every((id, index) => this.pair(id, twins![index + 1]!))
    )
  }
}
