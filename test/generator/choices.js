// The grammar asks for its choices as it prints, and they are kept in a tree of plain objects: the app's recipe.
// A recipe can be printed again with any part left out, since a missing choice is the first, which is the simplest.
import { seededRandom } from '../../commands/verify/random.ts'

/** How many of the options an app does without. The others then meet each other more often. */
const LEFT_OUT = 0.35

class Chance {
  #likings = new Map()

  constructor(seed) {
    this.next = seededRandom(seed)
  }

  below(count) {
    return Math.floor(this.next() * count)
  }

  #likingFor(option) {
    if (!this.#likings.has(option)) this.#likings.set(option, this.next() < LEFT_OUT ? 0.001 : 1)
    return this.#likings.get(option)
  }

  among(name, keys, weights) {
    const shares = keys.map((key) => (weights[key] ?? 1) * this.#likingFor(`${name} ${key}`))
    let rest = this.next() * shares.reduce((sum, share) => sum + share)
    return keys.find((key, at) => (rest -= shares[at]) < 0) ?? keys[0]
  }
}

export class Choices {
  /** Without `chance`, the recipe is only read. */
  constructor(recipe, chance) {
    this.recipe = recipe
    this.chance = chance
  }

  static fromSeed(seed) {
    return new Choices({}, new Chance(seed))
  }

  #answer(name, draw) {
    if (this.chance && !Object.hasOwn(this.recipe, name)) this.recipe[name] = draw(this.chance)
    return Object.hasOwn(this.recipe, name) ? this.recipe[name] : undefined
  }

  /** One of a list, or the value under one of a table's keys. */
  pick(name, options, weights = {}) {
    const keys = Array.isArray(options) ? options : Object.keys(options)
    const answer = this.#answer(name, (chance) => chance.among(name, keys, weights))
    const key = keys.includes(answer) ? answer : keys[0]
    return Array.isArray(options) ? key : options[key]
  }

  flag(name, likelihood = 0.5) {
    return Boolean(this.#answer(name, (chance) => chance.next() < likelihood))
  }

  below(name, count) {
    return (this.#answer(name, (chance) => chance.below(count)) ?? 0) % count
  }

  part(name) {
    return new Choices(this.#answer(name, () => ({})) ?? {}, this.chance)
  }

  parts(name, least, most) {
    const draw = (chance) => Array.from({ length: least + chance.below(most - least + 1) }, () => ({}))
    return (this.#answer(name, draw) ?? []).map((recipe) => new Choices(recipe, this.chance))
  }

  /** Names this place in logs and steps, and stays while the recipe shrinks. */
  get label() {
    return this.#answer('label', (chance) => `k${chance.below(36 ** 3).toString(36)}`) ?? 'k'
  }
}
