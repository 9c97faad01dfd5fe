// Tags that have been unmounted are freed, which takes a correction to Riot.
import fs from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { buildSite } from '../../../commands/build/index.ts'
import { serve } from '../../../commands/serve/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { withEntry } from '../../support/entry.js'
import { migrateApp } from '../../support/same-behaviour.js'

const APP = withEntry({
  'src/App.jsx': `import { useEffect, useState } from 'react'
import { createPortal } from 'react-dom'
import { HashRouter, Link } from 'react-router-dom'

const Row = ({ name }) => <li><Link to={'/' + name}>{name}</Link></li>

function Panel({ names }) {
  const [text, setText] = useState('')
  const [isOn, setOn] = useState(true)
  useEffect(() => {
    const clear = () => setText('')
    addEventListener('resize', clear)
    return () => removeEventListener('resize', clear)
  }, [])
  return (
    <section>
      <ul>{names.map((name) => <Row key={name} name={name} />)}</ul>
      <input value={text} onChange={(event) => setText(event.target.value.trim())} />
      <input type="checkbox" checked={isOn} onChange={() => setOn(!isOn)} />
      {createPortal(<aside>{text}</aside>, document.body)}
    </section>
  )
}

function Page() {
  const [isOpen, setOpen] = useState(false)
  return <main><button onClick={() => setOpen(!isOpen)}>Toggle</button>{isOpen && <Panel names={['a', 'b', 'c']} />}</main>
}

export default function App() {
  return <HashRouter><Page /></HashRouter>
}
`,
})

/** Shows and hides the panel, and gives how many of the panels still have an element in memory. */
async function panelsHeld(site, mounts) {
  const [server, page] = [await serve(site, { port: 0 }), await (await sharedBrowser()).newPage()]
  onTestFinished(() => Promise.all([page.close(), server.close()]))
  await page.goto(server.url)
  await page.waitForSelector('button')
  await page.evaluate(async (count) => {
    const channel = new MessageChannel()
    async function toggle(isOpen) {
      document.querySelector('button').click()
      do await new Promise((resolve) => ((channel.port1.onmessage = resolve), channel.port2.postMessage(0)))
      while (Boolean(document.querySelector('section')) !== isOpen)
    }
    window.panels = []
    while (window.panels.length < count) {
      await toggle(true)
      window.panels.push(
        [...document.querySelectorAll('section, li, a, input, aside')].map((node) => new WeakRef(node)),
      )
      await toggle(false)
    }
  }, mounts)
  const session = await page.context().newCDPSession(page)
  for (let round = 0; round < 3; round++) await session.send('HeapProfiler.collectGarbage')
  expect(await page.evaluate(() => window.panels.at(-1).length)).toBe(10)
  return page.evaluate(() => window.panels.filter((nodes) => nodes.some((node) => node.deref())).length)
}

test('after 2,000 mounts of a panel the page holds a few at most, unbuilt and built', async () => {
  const { out } = await migrateApp(APP, { packages: { 'react-router-dom': 'react-router-dom-6' } })
  const built = writeFiles(temporaryFolder(), Object.fromEntries((await buildSite(out)).files))
  expect(await panelsHeld(out, 2000)).toBeLessThan(4)
  expect(await panelsHeld(built, 2000)).toBeLessThan(4)

  writeFiles(out, { 'vendor/riot.min.js': fs.readFileSync('node_modules/riot/riot.min.js') })
  const advice = 'Riot as it is published now frees its tags: delete core/vendoring/riot-correction.ts, and this check'
  expect(await panelsHeld(out, 50), advice).toBe(50)
})
