// Runs each fixtures/transforms/<transform>/<case>/input and compares the result with the case's output/.
// A case without output/ must be left alone. An optional case.json holds { "options": {…}, "diagnostics": [codes] },
// and may have "isWhole" for a run that ends in a page, and "installed" for the files of node_modules.
// UPDATE=1 rewrites output/; review the result like code.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { passes } from '../../../commands/migrate/passes.ts'
import { folderDisk } from '../../../core/project/disk.ts'
import { projectFromFiles } from '../../../core/project/open.ts'

const FIXTURES = path.join(import.meta.dirname, '../../../fixtures/transforms')

const readTree = (folder) =>
  Object.fromEntries(
    folderDisk(folder)
      .list()
      .map((file) => [file, fs.readFileSync(path.join(folder, file), 'utf8')]),
  )

function writeTree(folder, files) {
  fs.rmSync(folder, { recursive: true, force: true })
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true })
    fs.writeFileSync(path.join(folder, file), text)
  }
}

async function run(name, files, { options, isWhole = false, installed = {} }) {
  const packages = Object.entries(installed).map(([file, text]) => [`node_modules/${file}`, text])
  const project = projectFromFiles({ ...files, ...Object.fromEntries(packages) }, options)
  const transform = await passes.find((pass) => pass.name === name).load({ isWhole })
  await transform(project)
  const result = Object.fromEntries(project.paths().map((file) => [file, project.read(file)]))
  return { result, codes: project.diagnostics.map(({ code }) => code).sort() }
}

// Copies of our helpers and of packages have tests of their own, and would be repeated in every case.
const ownFiles = (files) =>
  Object.fromEntries(Object.entries(files).filter(([file]) => !/^(runtime|vendor)\//.test(file)))

describe.each(fs.readdirSync(FIXTURES))('%s', (name) => {
  test.each(fs.readdirSync(path.join(FIXTURES, name)))('%s', async (title) => {
    const [input, output, settings] = ['input', 'output', 'case.json'].map((part) =>
      path.join(FIXTURES, name, title, part),
    )
    const { diagnostics = [], ...given } = fs.existsSync(settings) ? JSON.parse(fs.readFileSync(settings, 'utf8')) : {}
    const files = readTree(input)

    const { result, codes } = await run(name, files, given)
    const changed = JSON.stringify(result) !== JSON.stringify(files)
    if (process.env.UPDATE) writeTree(output, changed ? ownFiles(result) : {})

    expect(codes).toEqual(diagnostics.toSorted())
    expect(ownFiles(result)).toEqual(ownFiles(fs.existsSync(output) ? readTree(output) : files))
    expect((await run(name, result, given)).result).toEqual(result)
  })
})
