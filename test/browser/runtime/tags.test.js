import { test } from 'vitest'
import { expectSameBehaviour } from '../../support/same-behaviour.js'

const APP = {
  'src/mock-server.js': "window.fetch = async () => new Response('From the mock')",
  'src/main.jsx': `
    import './mock-server.js'
    import { useState } from 'react'
    import { createRoot } from 'react-dom/client'
    function Asker() {
      const [text, setText] = useState('Ask')
      return <button onClick={async () => setText(await (await fetch('/api')).text())}>{text}</button>
    }
    createRoot(document.getElementById('root')).render(<Asker />)`,
}

test('tags load though the app replaces fetch', async () => {
  await expectSameBehaviour(APP, { steps: [{ click: 'button' }] })
})
