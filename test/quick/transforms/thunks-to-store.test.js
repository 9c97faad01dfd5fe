import { describe, expect, test } from 'vitest'
import { evaluate, transformModule } from '../../support/one-module.js'

const appWith = (code) => `import { applyMiddleware, bindActionCreators, createStore } from 'redux'
import { thunk } from 'redux-thunk'
const store = createStore((seen = [], action) => (action.by ? [...seen, action.by] : seen), applyMiddleware(thunk))
const add = (by) => ({ type: 'added', by })
${code}
export const outcome = Promise.resolve(result).then((value) => [value, store.getState()])
`

async function compare(code) {
  const { text, project } = await transformModule(['thunks-to-store'], appWith(code))
  expect(await evaluate(text).outcome, text).toEqual(await evaluate(appWith(code)).outcome)
  expect((await transformModule(['thunks-to-store'], text)).text).toBe(text)
  return { text, thunks: project.findings.thunks, codes: project.diagnostics.map(({ code }) => code) }
}

const RUN = '\nconst result = store.dispatch(load(2))'

describe('converts', () => {
  test.each(
    Object.entries({
      'a parenthesized object result': `const load = n => (dispatch) => ({ got: dispatch(add(n)) })${RUN}`,
      'an async thunk without parentheses': `const load = n => async d => d(add(await n))${RUN}`,
      'a thunk with no parameters': `const load = (n) => () => n * 2${RUN}`,
      'a thunk whose local hides a parameter': `const load = (n) => (dispatch) => { const n = 5; dispatch(add(n)) }${RUN}`,
      'a thunk in a branch': `function load(n) { if (n > 1) { return async (d) => d(add(n)) } return add(9) }${RUN}`,
      'a conditional creator': `const load = (n) => n > 1 ? (dispatch) => dispatch(add(n)) : ({ type: 'none' })${RUN}`,
      'a conditional creator of blocks': `const load = (n) => n > 1 ? function (d) { d(add(n)) } : add(1)${RUN}`,
      'a one-line function': `function load(n) { const m = n + 1; return (dispatch) => { dispatch(add(m)) } }${RUN}`,
      'an empty thunk': `function load(n) {\n  return function (dispatch) {}\n}${RUN}`,
      'a creator with its own store': `const load = (store) => (dispatch) => dispatch(add(store))${RUN}`,
      recursion: `const load = (n) => (dispatch) => n && (dispatch(add(n)), dispatch(load(n - 1)))${RUN}`,
      'rest and spread arguments': `const load = (...n) => (dispatch) => n.map((by) => dispatch(add(by)))
        const result = store.dispatch(load(...[1, 2]))`,
      'comments between the arrows': `const load = (n) => // why\n /* so */ (dispatch) => // how\n dispatch(add(n))${RUN}`,
      'a creator inside a thunk': `const load = (n) => (dispatch, getState) => {
        const inner = (m) => (send) => send(add(m + getState().length))
        dispatch(inner(n))
        return dispatch(inner(n))
      }${RUN}`,
      'a static method': `class Api { static load(n) { return async (dispatch) => dispatch(add(n)) } }
        const { load } = Api${RUN}`,
      'an object from a factory': `function make(k) { return { load: (n) => (dispatch) => dispatch(add(n * k)) } }
        const { load } = make(3)${RUN}`,
      'a helper that is handed dispatch': `const load = (n) => (dispatch) => dispatch(add(n))
        function twice(send) { return [send(load(1)), send(load(2))] }
        const result = twice(store.dispatch)`,
      'a destructured dispatch': `const load = (n) => (dispatch) => dispatch(add(n))
        const { dispatch } = store
        const result = dispatch(load(1))`,
      'one bound creator': `const load = (n) => (dispatch) => dispatch(add(n))
        const result = bindActionCreators(load, store.dispatch)(4)`,
      'a bound object with a spread': `const load = (n) => (dispatch) => dispatch(add(n))
        const loaders = { load }
        const bound = bindActionCreators({ ...loaders, add }, store.dispatch)
        const result = [bound.load(1), bound.add(2)]`,
      'a creator written in the bound object': `const bound = bindActionCreators(
          { load: (n) => (dispatch) => dispatch(add(n)), one() { return add(1) } }, store.dispatch)
        const result = [bound.load(3), bound.one()]`,
      'a choice of thunk or action': `const load = (n) => (dispatch) => dispatch(add(n))
        const result = [1, 0].map((n) => store.dispatch(n ? load(7) : add(8)).by)`,
    }),
  )('%s', async (_, code) => {
    const { text, thunks, codes } = await compare(code)
    expect(codes).toEqual([])
    expect(thunks.length).toBeGreaterThan(0)
    expect(text).not.toContain('redux-thunk')
  })
})

describe('keeps', () => {
  test.each(
    Object.entries({
      'a creator that reads arguments': `function load() { const [n] = arguments; return (dispatch) => dispatch(add(n)) }${RUN}`,
      'a thunk that dispatches itself': `const load = (n) => function again(dispatch) { dispatch(add(n)); if (--n) dispatch(again) }${RUN}`,
      'a thunk that is held for later': `const load = (n) => (dispatch) => dispatch(add(n))
        const later = load(1)
        const result = [store.dispatch(add(5)), store.dispatch(later)]`,
      'a creator that is looked up by a computed key': `const all = { load: (n) => (dispatch) => dispatch(add(n)) }
        const load = all['lo' + 'ad']${RUN}`,
      'a creator that is replaced': `let load = (n) => (dispatch) => dispatch(add(n))\nload = add${RUN}`,
      'a creator that a later key hides': `const all = { load: (n) => (dispatch) => dispatch(add(-n)), ...{ load: add } }
        const { load } = all${RUN}`,
      'a thunk that goes to a wrapper of dispatch': `const load = (n) => (dispatch) => dispatch(add(n))
        const dispatch = (action) => [typeof action, store.dispatch(action)]
        const result = dispatch(load(1))`,
      'a thunk written in place': `const result = store.dispatch((dispatch) => dispatch(add(1)))`,
    }),
  )('%s', async (_, code) => {
    const { text, thunks, codes } = await compare(code)
    expect(codes).toEqual(['thunk-kept'])
    expect(thunks).toMatchObject([{ converted: false }])
    expect(text).toBe(appWith(code))
  })
})

describe("the app's own middleware ahead of redux-thunk", () => {
  const withMiddleware = (body) =>
    appWith(`const load = (n) => (dispatch) => dispatch(add(n))\nconst more = () => (dispatch) => dispatch(add(9))
      const result = [store.dispatch(load(2)), store.dispatch(more()), seen]`)
      .replace('const store', `const seen = []\nconst own = (api) => (next) => (action) => { ${body} }\nconst store`)
      .replace('applyMiddleware(thunk)', 'applyMiddleware(own, thunk)')

  test.each([
    ['tests the type', true, "if (action.type === 'added') seen.push(1); return next(action)"],
    [
      'reads fields first',
      true,
      'const { by } = action; if (!by) return next(action); seen.push(by); return next(action)',
    ],
    [
      'lets functions by',
      true,
      "if (typeof action === 'function') return next(action); seen.push(1); return next(action)",
    ],
    ['acts afterwards, on a type', true, "const out = next(action); if (action.type === 'x') seen.push(1); return out"],
    ['counts everything', false, 'seen.push(typeof action); return next(action)'],
    ['acts on all but one type', false, "if (action.type !== 'x') seen.push(1); return next(action)"],
    ['drops functions', false, "if (typeof action !== 'function') return next(action)"],
    ['hands over twice', false, 'next(action); return next(action)'],
  ])('%s', async (_, converts, body) => {
    const before = withMiddleware(body)
    const { text, project } = await transformModule(['thunks-to-store'], before)
    expect(await evaluate(text).outcome, text).toEqual(await evaluate(before).outcome)
    expect(project.findings.thunks.map(({ converted }) => converted)).toEqual([converts, converts])
    expect(project.diagnostics.filter(({ code }) => code === 'thunk-kept')).toHaveLength(converts ? 0 : 1)
  })
})
