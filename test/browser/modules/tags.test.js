import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { convert } from '../../support/run-page.js'

const APP = {
  'src/main.js': `import { compile, mount } from 'riot'
import './shell.riot'

compile().then(() => mount(document.body.appendChild(document.createElement('app-shell'))))
`,
  'src/shell.riot': `<app-shell>
  <button onclick={ open }>{ title } { '<script>' }</button>
  <p is={ state.panel } if={ state.panel }></p>

  <script>
    import { title } from './title.js'

    export default {
      title,
      async open() {
        this.update({ panel: (await import('./panel.js')).default })
      },
    }
  </script>
</app-shell>
`,
  'src/title.js': `console.log('title')\nexport const title = 'Open'\n`,
  'src/panel.js': `import './panel.riot'\n\nexport default 'app-panel'\n`,
  'src/panel.riot': `<app-panel>
  { text }

  <script>
    import { text } from './text.js'

    console.log('panel')

    export default () => ({ text })
  </script>
</app-panel>
`,
  'src/text.js': `console.log('text')\nexport const text = 'Loaded'\n`,
  'src/orphan.riot': `<app-orphan>\n  <script>\n    import './setup.js'\n  </script>\n</app-orphan>\n`,
  'src/setup.js': `console.log('setup')\n`,
}

test.each(['iife', 'pods'])(
  '%s: tags read modules, and one that is on demand waits for its import()',
  async (modules) => {
    const folder = writeFiles(temporaryFolder(), await convert(APP, modules))
    const page = await (await sharedBrowser()).newPage()
    const lines = []
    page.on('console', (message) => lines.push(message.text())).on('pageerror', (error) => lines.push(error.message))
    await page.route('**/*', (route) => {
      const file = path.join(folder, new URL(route.request().url()).pathname)
      return route.fulfill({ path: fs.existsSync(file) ? file : path.join(folder, 'index.html') })
    })

    await page.goto('http://localhost/some/deep/route')
    expect(await page.textContent('button')).toBe('Open <script>')
    expect(lines).toEqual(['title', 'setup'])
    await page.click('button')
    expect((await page.textContent('p')).trim()).toBe('Loaded')
    expect(lines).toEqual(['title', 'setup', 'text', 'panel'])
  },
)
