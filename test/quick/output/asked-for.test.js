import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { placesOf } from '../../support/in-memory.js'
import { SMALL_APP } from '../../support/trees.js'

const dryRun = (files) =>
  migrate(writeFiles(path.join(temporaryFolder(), 'app'), { ...SMALL_APP, ...files }), { dryRun: true })

test('a file is part of the app if a string gives its address, and not if a comment or a name does', async () => {
  const asked = ['src/data/items.csv', 'src/data/price list.txt', 'src/guide.txt', 'src/terms.txt']
  const others = ['src/keys.pem', 'src/notes.txt', 'src/server/items.csv', 'src/users.db', 'src/remote.txt']
  const { changes } = await dryRun({
    ...Object.fromEntries([...asked, ...others].map((file) => [file, ''])),
    'src/index.ts': `import './Links'
      // The server has keys.pem.
      const users = { db: fetch(\`\${location.origin}/data/items.csv?all\`) }
      fetch('src/data/price%20list.txt', users.db as never)
      fetch('https://example.com/remote.txt')`,
    'src/Links.jsx': `export default function Links({ short }) {
      return <p>{/* 'notes.txt' */}<a href="src/guide.txt">notes.txt</a><a href={short ? 'terms.txt' : '#'} /></p>
    }`,
  })
  expect(changes.map(({ path }) => path).filter((file) => [...asked, ...others].includes(file))).toEqual(asked)
})

test('a missing package is reported at its import, and not at a comment that shows one', async () => {
  const migration = await dryRun({
    'src/index.ts': "// import pad from 'absent-pad'\nimport pad from\n  'absent-pad'\npad()\n",
  })
  expect(placesOf(migration)).toEqual(['src/index.ts:3 missing-package'])
})
