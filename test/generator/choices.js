// The grammar asks for its choices as it prints, and they are kept in a tree of plain objects: the app's recipe.
// A recipe can be printed again with any part left out, since a missing choice is the first, which is the simplest.
import { seededRandom } from '../../commands/verify/random.ts'

/** Each app does without some options, and is fond of others. So rare ones meet more often than by even chances. */
const [LEFT_OUT, FAVOURED] = [0.35, 0.12]
const FONDNESS = 15

class Chance {
  #likings = new Map()

  constructor(seed) {
    this.next = seededRandom(seed)
  }

  below(count) {
    return Math.floor(this.next() * count)
  }

  #likingFor(option) {
    if (!this.#likings.has(option)) {
      const draw = this.next()
      this.#likings.set(option, draw < LEFT_OUT ? 0.001 : draw < 1 - FAVOURED ? 1 : FONDNESS)
    }
    return this.#likings.get(option)
  }

  happens(name, likelihood) {
    const odds = likelihood * (this.#likingFor(name) === FONDNESS ? FONDNESS : 1)
    return this.next() * (odds + 1 - likelihood) < odds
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
    return Boolean(this.#answer(name, (chance) => chance.happens(name, likelihood)))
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
