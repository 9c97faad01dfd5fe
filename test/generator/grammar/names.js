// Names as people choose them, many of which mean something to Riot, to the runtime or to the browser.

export const VALUE_NAMES = `value name title open count data index update root slots id type status top length parent is
  each slot inputs set select show mount derive watch css components template hidden style plugins self`.split(/\s+/)

export const COMPONENT_NAMES = `Header Button Input Item Menu Form Label Link Dialog Select Card Row Main Title Details
  UserPanel TodoList Slot Template`.split(/\s+/)

export const capitalised = (name) => name[0].toUpperCase() + name.slice(1)

/** The names of one scope. */
export class Names {
  #taken = new Set()

  take(wanted) {
    let name = wanted
    for (let count = 2; this.#taken.has(name); count++) name = wanted + count
    this.#taken.add(name)
    return name
  }

  /** `usual`, or now and then one of `pool`. */
  choose(choices, usual, pool = VALUE_NAMES) {
    return this.take(choices.flag('isRenamed', 0.3) ? pool[choices.below('name', pool.length)] : usual)
  }
}
