// The stand-ins for packages keep tables and subscriptions that outlive a tag. None may hold one that has unmounted.
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../../../commands/serve/index.ts'
import { sharedBrowser } from '../../support/browser.js'
import { withEntry } from '../../support/entry.js'
import { migrateApp } from '../../support/same-behaviour.js'

// Each function that a panel hands to a package closes over its ref, and so would keep its element.
const APP = `
import { useEffect, useRef, useState } from 'react'
import { ApiProvider, createApi } from '@reduxjs/toolkit/query/react'
import { Helmet } from 'react-helmet'
import { createBrowserRouter, Link, NavLink, RouterProvider, useBlocker, useFetcher } from 'react-router-dom'
import styled, { createGlobalStyle, ThemeProvider } from 'styled-components'

const api = createApi({
  baseQuery: (data) => ({ data }),
  endpoints: (build) => ({ note: build.query({ query: (id) => id }) }),
})
const Tinted = styled.b\`color: \${({ theme }) => theme.colour};\`
const Page = createGlobalStyle\`body { margin: \${({ gap }) => gap()}px; }\`

window.elements = []
function useWatched() {
  const ref = useRef()
  useEffect(() => void window.elements.push(new WeakRef(ref.current)), [])
  return ref
}

function Links() {
  const ref = useWatched()
  useBlocker(() => ref.current.hidden)
  const fetcher = useFetcher()
  return (
    <nav ref={ref} title={fetcher.state}>
      <Link to="/a" onClick={() => ref.current.focus()}>A</Link>
      <NavLink to="/b" className={() => ref.current?.lang}>B</NavLink>
    </nav>
  )
}

function Styles() {
  const ref = useWatched()
  return (
    <p ref={ref}>
      <ThemeProvider theme={{ colour: 'red', focus: () => ref.current.focus() }}>
        <Page gap={() => (ref.current ? 1 : 2)} />
        <Tinted>Red</Tinted>
      </ThemeProvider>
    </p>
  )
}

function Head() {
  const ref = useWatched()
  return (
    <p ref={ref}>
      <Helmet><title>Open</title><body onClick={() => ref.current?.focus()} /></Helmet>
    </p>
  )
}

function Note() {
  const ref = useWatched()
  const { data } = api.useNoteQuery('Loaded', { selectFromResult: ({ data }) => ({ data, ref }) })
  return <p ref={ref}>{data}</p>
}

function Home() {
  const [isOpen, setOpen] = useState(false)
  return (
    <main>
      <button onClick={() => setOpen(!isOpen)}>Toggle</button>
      {isOpen && <div><Links /><Styles /><Head /><Note /></div>}
    </main>
  )
}

const router = createBrowserRouter([{ path: '*', Component: Home }])

export default function App() {
  return <ApiProvider api={api}><RouterProvider router={router} /></ApiProvider>
}`

test('links, styles, helmets and queries let go of the tags that have unmounted', async () => {
  const { out } = await migrateApp(withEntry({ 'src/App.jsx': APP }), {
    packages: { 'react-router-dom': 'react-router-dom-7' },
    compat: expect.any(Array),
  })
  const server = await serve(out, { port: 0 })
  const page = await (await sharedBrowser()).newPage()
  onTestFinished(() => Promise.all([page.close(), server.close()]))
  await page.goto(server.url)

  // Playwright's own queries would hold the elements that they have seen.
  const toggle = () => page.evaluate(() => document.querySelector('button').click())
  await page.waitForFunction(() => Boolean(document.querySelector('button')))
  for (let round = 0; round < 3; round++) {
    await toggle()
    await page.waitForFunction(() => document.title === 'Open' && document.body.textContent.includes('Loaded'))
    await toggle()
    await page.waitForFunction(() => !document.querySelector('nav'))
  }
  expect(await page.evaluate(() => window.elements.length)).toBe(12)

  // Riot's `if` keeps what it showed last, which is the four panels of the last round.
  async function stillAlive() {
    await page.requestGC()
    return page.evaluate(() => window.elements.slice(0, -4).flatMap((held) => held.deref()?.outerHTML ?? []))
  }
  await expect.poll(stillAlive).toEqual([])
})
