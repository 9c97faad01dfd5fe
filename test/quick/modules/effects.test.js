import { expect, test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { vendoredBy } from '../../support/islands.js'
import { migrateApp } from '../../support/migrate-app.js'

test.each(['// why', '/* why */'])('a package is imported for its effect also with %s after that', async (comment) => {
  const app = withEntry({
    'src/App.jsx': `import 'polyfill' ${comment}\nexport const size = 1\nexport default () => <p>{size}</p>`,
    'node_modules/polyfill/package.json': '{ "name": "polyfill", "version": "1.0.0" }',
    'node_modules/polyfill/index.js': 'window.isFilled = true',
  })
  expect(vendoredBy(await migrateApp(app))).toContain('polyfill')
})
