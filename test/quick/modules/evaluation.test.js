// Random module graphs, converted and run beside esbuild's bundle of the same modules.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { convert, PAGE, runBundled, runPage, transform } from '../../support/run-page.js'

const SIZE = 7
const CALLS = ['require', 'later', 'dynamic']
const RUNS = { seed: 2024, numRuns: Number(process.env.GRAPHS ?? 60) }

const edge = fc.record({
  to: fc.nat(SIZE - 1),
  how: fc.constantFrom('effect', 'named', 'named', 'default', 'namespace', 'forward', 'require', 'later', 'dynamic'),
})
const node = fc.record({
  kind: fc.constantFrom('esm', 'esm', 'esm', 'quiet', 'commonjs', 'tag'),
  edges: fc.array(edge, { maxLength: 3 }),
})
const graphs = fc.tuple(fc.array(node, { minLength: SIZE, maxLength: SIZE }), fc.boolean()).map(([nodes, acyclic]) =>
  nodes.map(({ kind, edges }, from) => ({
    kind: from ? kind : 'esm',
    // The entry imports more than the others, so that most of a graph is reached.
    edges: [...edges, ...(from ? [] : [1, 3].map((to) => ({ to, how: 'named' })))].filter(
      ({ to }) => !acyclic || to > from,
    ),
  })),
)

/** Each module logs as it runs. Its `probe` later reads, changes and loads whatever the module refers to. */
function sourcesOf(graph, { tags }) {
  const pathOf = (id) => (!id ? 'main.js' : graph[id].kind === 'tag' && tags ? `m${id}.riot` : `m${id}.js`)
  const hasCycles = graph.some(({ edges }, from) => edges.some(({ to }) => to <= from))
  const entries = graph.map(({ kind, edges }, id) => {
    const [top, middle, reads] = [[], [], []]
    edges.forEach(({ to, how: wanted }, index) => {
      const [from, name] = [`'./${pathOf(to)}'`, `x${index}`]
      const isImport = !CALLS.includes(wanted)
      const forOrder = kind === 'tag' || graph[to].kind === 'tag'
      const how = forOrder ? 'effect' : kind === 'commonjs' && isImport ? 'top' : wanted
      const [lines, line, value] = {
        effect: [top, kind === 'commonjs' ? `require(${from})` : `import ${from}`],
        named: [
          top,
          `import { count as c${name}, probe as ${name} } from ${from}`,
          `{ probe: ${name}, count: c${name} }`,
        ],
        default: [top, `import ${name} from ${from}`, `{ count: typeof ${name} }`],
        namespace: [top, `import * as ${name} from ${from}`, name],
        forward: [top, `export { count as ${name} } from ${from}`],
        top: [top, `const ${name} = require(${from})`, name],
        require: [middle, `const ${name} = require(${from})`, name],
        later: [[], '', `require(${from})`],
        dynamic: [[], '', `await import(${from})`],
      }[how]
      lines.push(line)
      if (value) reads.push(`await (${value}).probe?.(seen)`, `log('${id} sees', (${value}).count)`)
    })
    if (kind === 'tag') {
      const script = [...top, 'export default {}'].join('\n')
      return [pathOf(id), tags ? `<m-${id}>\n<script>\n${script}\n</script>\n</m-${id}>\n` : script]
    }
    const count = kind === 'commonjs' ? 'exports.count' : 'count'
    const probe = `async function probe(seen) {\n${count}++;\nif (seen.has(${id})) return;\nseen.add(${id});\n${reads.join(';\n')}\n}`
    const exported =
      kind === 'commonjs'
        ? ['exports.count = 0', probe, 'exports.probe = probe']
        : ['export let count = 0', `export ${probe}`, 'export default () => {}']
    const effects = kind === 'quiet' ? middle : [`log('start ${id}')`, ...middle, `log('end ${id}')`]
    const start = id ? [] : ['window.done = nextTask().then(() => probe(new Set()))']
    // esbuild, unlike webpack, never shows an importer the names that a half-loaded CommonJS module adds later.
    const lines =
      kind === 'commonjs' && hasCycles ? [...exported, ...top, ...effects] : [...top, ...effects, ...exported]
    return [pathOf(id), `${[...lines, ...start].join('\n')}\n`]
  })
  return Object.fromEntries(entries.map(([path, text]) => [`src/${path}`, text]))
}

function reachedFrom(graph, start) {
  const reached = new Set(graph[start].edges.map(({ to }) => to))
  for (const id of reached) for (const { to } of graph[id].edges) reached.add(to)
  return reached
}

/**
 * Takes out the two kinds of tag that differ from a module on purpose: one that nothing imports still brings its
 * imports into the page, and one in a cycle keeps the order of its imports only if no `require` breaks into it.
 */
function comparable(graph) {
  const requires = graph.some(({ kind, edges }) => kind === 'commonjs' || edges.some(({ how }) => CALLS.includes(how)))
  return graph.map((module, id) => {
    const differs = !reachedFrom(graph, 0).has(id) || (requires && reachedFrom(graph, id).has(id))
    return module.kind === 'tag' && differs ? { ...module, kind: 'quiet' } : module
  })
}

const step = async (files, name) => (await transform(files, [name])).files

const ROUTES = {
  'IIFE modules': (files) => convert(files, 'iife').then(runPage),
  'Pods modules': (files) => convert(files, 'pods').then(runPage),
  'IIFE modules listed by a later run': async (files) =>
    runPage(await step(await step({ ...files, 'index.html': PAGE }, 'imports-to-iife'), 'script-tags')),
  'IIFE modules listed twice': async (files) => runPage(await step(await convert(files), 'script-tags')),
  'CommonJS modules': async (files) => runBundled(await step(files, 'imports-to-require')),
}

/** Every route gets the same graphs, so each is bundled once. */
const bundles = new Map()
function linesOfBundle(graph) {
  const key = JSON.stringify(graph)
  if (!bundles.has(key)) bundles.set(key, runBundled(sourcesOf(graph, { tags: false })))
  return bundles.get(key)
}

test.each(Object.keys(ROUTES))('%s: same order and same values as the bundle', async (route) => {
  const property = fc.asyncProperty(graphs.map(comparable), async (graph) => {
    const expected = await linesOfBundle(graph)
    expect(expected).toContain('end 0')
    expect(await ROUTES[route](sourcesOf(graph, { tags: !route.startsWith('CommonJS') }))).toEqual(expected)
  })
  await fc.assert(property, RUNS)
})
