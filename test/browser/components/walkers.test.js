import { test } from 'vitest'
import { expectSameBehaviour } from '../../support/same-behaviour.js'
import { withEntry } from '../../support/entry.js'

test("a module without React does not see the markers among a list's nodes", async () => {
  const files = {
    'src/count.js': "export const count = (event) => console.log('log:', event.currentTarget.childNodes.length)",
    'src/App.jsx': `import { count } from './count'
export default () => <p onClick={count}>{['a', 'b'].map((name) => <b key={name}>{name}</b>)}</p>`,
  }
  await expectSameBehaviour(withEntry(files), { steps: [{ click: 'p' }] })
})
