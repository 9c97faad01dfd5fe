import { test } from 'vitest'
import { expectSameBehaviour } from '../../support/same-behaviour.js'
import { withEntry } from '../../support/entry.js'

test("hooks run behind a name that is not a hook's", async () => {
  const hooks = `import { useEffect, useState } from 'react'
function loaded(text) {
  const [value, setValue] = useState('waiting')
  useEffect(() => setValue(text), [text])
  return value
}
export const shouted = (text) => loaded(text).toUpperCase()
export default { get: (text) => loaded(text), post() { return loaded('posted') } }`
  const app = `import api, { shouted } from './hooks.js'
const First = () => <p>{api.get('got')}</p>
function Second() {
  const text = api.post()
  return <p>{text}</p>
}
const Third = () => <p>{shouted('loud')}</p>
export default () => <main><First /><Second /><Third /></main>`
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app, 'src/hooks.js': hooks }), { steps: [{ wait: 100 }] })
})
