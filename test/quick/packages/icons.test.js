import { expect, test } from 'vitest'
import { projectFromFolder } from '../../../core/project/open.ts'
import { addIcons } from '../../../transforms/icons/add.ts'
import { iconsToTags } from '../../../transforms/icons/index.ts'
import { layOutApp } from '../../support/apps.js'
import { ICON_PACKAGES, iconApp } from '../../support/icon-apps.js'
import { placesOf } from '../../support/in-memory.js'
import { packageFiles } from '../../support/results.js'

const opened = (files) => projectFromFolder(layOutApp(iconApp(files)))

async function converted(source, files) {
  const project = opened({ 'src/App.jsx': source, ...files })
  await iconsToTags(project)
  return project
}

const iconFilesOf = (project) => project.paths().filter((path) => path.startsWith('src/icons/'))

/** A file of a stand-in, with one change. */
function changed(file, from, to) {
  const path = `node_modules/${file}`
  expect(ICON_PACKAGES[path]).toContain(from)
  return { [path]: ICON_PACKAGES[path].replace(from, to) }
}

const SUN = "import { Sun } from 'lucide-react'\nexport default () => <p><Sun /></p>\n"
const awesome = (props, more = '') =>
  `import { FontAwesomeIcon } from '@fortawesome/react-fontawesome'\n${more}\nexport default (props) => <FontAwesomeIcon ${props} />\n`

test('only the icons in use are written, once each, and no file of the package is run', async () => {
  const project = await converted(
    "import { Moon, Sun, SunIcon as Day } from 'lucide-react'\nexport default () => <p><Sun /><Day /></p>\n",
    changed('lucide-react/icons/sun.js', 'const Sun', "throw new Error('It ran.')\nconst Sun"),
  )
  expect(project.diagnostics).toEqual([])
  expect(iconFilesOf(project).sort()).toEqual(
    ['LICENSE.txt', 'LucideSun.jsx', 'lucide.js'].map((name) => `src/icons/lucide/${name}`),
  )
  expect(project.read('src/App.jsx').split('\n').slice(0, 2)).toEqual([
    "import Sun from './icons/lucide/LucideSun.jsx'",
    "import Day from './icons/lucide/LucideSun.jsx'",
  ])
})

test('defaults and attributes are those of the installed release', async () => {
  const project = await converted(SUN, changed('lucide-react/create.js', 'size = 24', 'size = 18'))
  expect(project.read('src/icons/lucide/lucide.js')).toContain('size = 18')
  const older = await converted(SUN, changed('lucide-react/create.js', "{ 'aria-hidden': 'true' }", '{}'))
  expect(older.read('src/icons/lucide/lucide.js')).not.toContain('aria-hidden')
})

test.each([
  ['names that are only known', "import * as all from 'lucide-react'\nexport default (props) => all[props.name]\n"],
  ['names that are only known', "import * as all from 'lucide-react'\nexport default () => Object.values(all)\n"],
  ['exports all of it', "export * from 'lucide-react'\n"],
  ['loads it with a call', "export default () => import('lucide-react')\n"],
  [
    'uses its createLucideIcon',
    "import { createLucideIcon, Sun } from 'lucide-react'\nexport default [createLucideIcon, Sun]\n",
  ],
  ['Nothing of lucide-react is no icon', "import { Nothing } from 'lucide-react'\nexport default Nothing\n"],
  ['version 2.0.0 is not known', SUN, changed('lucide-react/package.json', '0.500.0', '2.0.0')],
  ['with `data-lucide`', SUN, changed('lucide-react/create.js', '...base,', "...base, 'data-lucide': name,")],
  ['data is not written as expected', SUN, changed('lucide-react/icons/sun.js', "'M12 1v3'", 'String(1)')],
  ['a file src/icons/lucide/lucide.js already', SUN, { 'src/icons/lucide/lucide.js': 'export default 1\n' }],
  [
    'kit uses it too',
    "import { FaBell } from 'react-icons/fa'\nimport 'kit'\nexport default FaBell\n",
    packageFiles('kit', '1.0.0', '', { peerDependencies: { 'react-icons': '*' } }),
  ],
  ['gets the prop mask', awesome('mask={props.mask}')],
  ['gets the prop title', awesome('title="Flag"')],
  ['gets a spread', awesome('{...props}')],
  ['uses config of', awesome('icon="flag"', "import { config } from '@fortawesome/fontawesome-svg-core'")],
])('a package is left alone, with a note that says: %s', async (reason, source, files = {}) => {
  const project = await converted(source, files)
  expect(placesOf(project)).toEqual(['src/App.jsx:1 icons-kept'])
  expect(project.diagnostics[0].message).toContain(reason)
  expect(project.read('src/App.jsx')).toBe(source)
  expect(iconFilesOf(project).filter((path) => !(path in files))).toEqual([])
})

test('an icon that cannot be added is reported at the tag that shows it, and another name is passed over', async () => {
  const project = opened({ 'src/App.jsx': '', ...changed('lucide-react/package.json', '0.500.0', '2.0.0') })
  await addIcons(project, new Map(['lucide-moon', 'lucide-nothing', 'my-tag'].map((tag) => [tag, 'src/App.jsx'])))
  expect(placesOf(project)).toEqual(['src/App.jsx icon-not-added'])
})
