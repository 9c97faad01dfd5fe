// Other names for variables, comments and unused strings change no decision.
// DISGUISES=20 tries every fixture app in that many disguises; SEED picks others.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { runPasses } from '../../../commands/migrate/run.ts'
import { seededRandom } from '../../../commands/verify/random.ts'
import { projectFromFolder } from '../../../core/project/open.ts'
import { isScriptPath } from '../../../core/syntax/parse.ts'
import { layOutApp, LEGACY, writeFiles } from '../../support/apps.js'
import { disguise, undisguised } from '../../support/disguise.js'
import { withEntry } from '../../support/entry.js'
import { filesIn, withPackages } from '../../support/islands.js'
import { ROUTERS } from '../../support/routers.js'

const DISGUISES = Number(process.env.DISGUISES ?? 1)
const SEED = Number(process.env.SEED ?? 1)
const FOLDERS = ['behaviour', 'apps', 'packages', 'routers', 'islands/apps']
const ALL = FOLDERS.flatMap((folder) => fs.readdirSync(`fixtures/${folder}`).map((name) => `${folder}/${name}`))
const FEW = ['behaviour/followed-values', 'behaviour/plain-updates', 'apps/thunks']

function appIn(name) {
  const folder = `fixtures/${name}`
  const has = (file) => fs.existsSync(path.join(folder, file))
  if (name.startsWith('apps/')) return { files: filesIn(folder, '.'), packages: name === 'apps/thunks' ? LEGACY : {} }
  const steps = has('steps.json') ? JSON.parse(fs.readFileSync(`${folder}/steps.json`, 'utf8')) : {}
  const router = name.startsWith('routers/') ? steps.versions.at(-1) : undefined
  const files = withEntry(filesIn(has('src') ? `${folder}/src` : folder, 'src'), steps.legacy || router < 6)
  return {
    files: name.startsWith('islands/') ? withPackages(files) : files,
    packages: steps.legacy ? LEGACY : ROUTERS[router],
  }
}

async function decisionsIn(folder) {
  const project = projectFromFolder(folder)
  await runPasses(project)
  const { components, markupTags, thunks, islands, vendored, scriptOrder } = project.findings
  const isTag = (file) => file.endsWith('.riot') && !file.startsWith('runtime/')
  return {
    components: components.map(({ file, means, form, compat }) => `${file} ${means} ${form} ${compat?.code}`),
    markupTags: markupTags.map(({ file }) => file),
    thunks: thunks.map(({ file, converted }) => `${file} ${converted}`),
    islands: islands.map(({ file, packages }) => `${file} ${packages}`),
    vendored: vendored.flatMap(({ packages }) => packages),
    diagnostics: project.diagnostics.map(({ code, severity }) => `${severity} ${code}`),
    // It lists the helpers too. A tag is named after its component.
    scriptOrder: scriptOrder.filter((file) => !isTag(file)),
    tags: scriptOrder.filter(isTag).length,
  }
}

test.each(process.env.DISGUISES ? ALL : FEW)(
  'the decisions on %s are the same in disguise',
  async (name) => {
    const { files, packages } = appIn(name)
    const folder = layOutApp(files, packages)
    const scripts = Object.entries(files).filter(([file]) => /^(\.\/)?src\//.test(file) && isScriptPath(file))
    const decideWith = (change) =>
      decisionsIn(writeFiles(folder, Object.fromEntries(scripts.map(([file, text]) => [file, change(file, text)]))))

    const expected = await decideWith((_, text) => undisguised(text))
    expect(expected.diagnostics.filter((diagnostic) => diagnostic.startsWith('error'))).toEqual([])
    expect(expected.components).not.toEqual([])
    for (let seed = SEED; seed < SEED + DISGUISES; seed++) {
      const random = seededRandom(seed)
      const pick = (items) => items[Math.floor(random() * items.length)]
      expect(await decideWith((file, text) => disguise(file, text, pick)), `seed ${seed}`).toEqual(expected)
    }
  },
  DISGUISES * 120_000,
)
