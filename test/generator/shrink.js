// Makes a failing app smaller, by leaving out parts of its recipe and of its steps for as long as it still fails.

const isBranch = (value) => typeof value === 'object' && value !== null
const sizeOf = (value) => (isBranch(value) ? Object.values(value).reduce((sum, inner) => sum + sizeOf(inner), 1) : 1)

/** Each place in a tree, as the object that has it and its key there. */
const placesIn = (tree) =>
  Object.entries(tree).flatMap(([key, value]) => [[tree, key], ...(isBranch(value) ? placesIn(value) : [])])

/** The parts further down that can stand for `part`, such as the markup inside a piece of markup. */
function heirsOf(part) {
  const kind = ['markup', 'action'].find((key) => key in part)
  const inner = placesIn(part).map(([holder, key]) => holder[key])
  return kind ? inner.filter((value) => isBranch(value) && kind in value) : []
}

/** The ways to make a recipe smaller, the largest first. Each puts another value in one place. */
function cutsOf(recipe) {
  const cuts = placesIn(recipe).flatMap(([holder, key]) => {
    const value = holder[key]
    if (key === 'label' || value === undefined || value === false) return []
    const others = [undefined, ...(isBranch(value) ? heirsOf(value) : [])]
    return others.map((other) => ({ holder, key, other, gain: sizeOf(value) - (other ? sizeOf(other) : 0) }))
  })
  return cuts.sort((first, second) => second.gain - first.gain)
}

const withoutGaps = (recipe) =>
  JSON.parse(JSON.stringify(recipe, (key, value) => (Array.isArray(value) ? value.filter(Boolean) : value)))

async function withFewerSteps(failure, attempt) {
  let smallest = failure
  for (let at = smallest.steps.length - 1; at >= 0; at--) {
    if (at < smallest.steps.length)
      smallest = (await attempt(smallest.recipe, smallest.steps.toSpliced(at, 1))) ?? smallest
  }
  return smallest
}

/**
 * @param failure has the `recipe`, and the `steps` up to the difference
 * @param attempt gives the same for another recipe and steps, or nothing if the apps agree
 * @param print gives a recipe's text, since many cuts change nothing
 * @param budget how many apps may be tried
 */
export async function shrink(failure, { attempt, print, budget = 150 }) {
  let smallest = await withFewerSteps(failure, attempt)
  const tree = structuredClone(smallest.recipe)
  const seen = new Set([print(tree)])
  for (const { holder, key, other } of cutsOf(tree)) {
    const isStillThere = placesIn(tree).some((place) => place[0] === holder && place[1] === key)
    if (!isStillThere || holder[key] === undefined || seen.size > budget) continue
    const before = holder[key]
    if (other && !heirsOf(before).includes(other)) continue
    holder[key] = other
    const recipe = withoutGaps(tree)
    const text = print(recipe)
    if (text === print(smallest.recipe)) continue
    const smaller = !seen.has(text) && (await attempt(recipe, smallest.steps))
    seen.add(text)
    if (smaller) smallest = smaller
    else holder[key] = before
  }
  return withFewerSteps(smallest, attempt)
}
