// The style in which the project's code is written: its prettier settings, or else what its source shows.
import { stripVTControlCharacters } from 'node:util'
import { habitsOf, type Style } from '../../syntax/habits.js'
import { isOwnFault } from '../own-faults.js'
import type { Project } from '../project.js'
import { CONFIG_FILES, readConfig } from './config-files.js'
import { settingsOf, type Settings } from './settings.js'

/** Gives the style of a script. */
export type Styles = (path: string) => Style

const DEFAULTS: Style = { semi: true, singleQuote: false, useTabs: false, tabWidth: 2, printWidth: 80 }
const SAMPLE_SIZE = 30

export async function readStyles(project: Project): Promise<Styles> {
  const { options, overrides } = (await readSettings(project)) ?? settingsShownBy(project)
  return (path) => {
    const applying = overrides.filter(({ matches }) => matches(path))
    return Object.assign({ ...DEFAULTS }, options, ...applying.map((override) => override.options))
  }
}

async function readSettings(project: Project): Promise<Settings | undefined> {
  for (const file of CONFIG_FILES) {
    try {
      const config = await readConfig(project, file)
      // A name stands for a shared configuration, which is code.
      const isAbsent = config === undefined || config === null || typeof config === 'string'
      if (!isAbsent) return await settingsOf(config)
    } catch (error) {
      if (isOwnFault(error)) throw error
      const [problem] = stripVTControlCharacters((error as Error).message).split('\n')
      project.report('prettier-settings', { file }, `Prettier cannot use these settings: ${problem}`)
      return undefined
    }
  }
  return undefined
}

function settingsShownBy(project: Project): Settings {
  const own = project.sources().filter((path) => project.readOriginal(path) !== undefined)
  const sample = own.slice(0, SAMPLE_SIZE).flatMap((path) => project.script(path) ?? [])
  const lengths = sample.flatMap(({ text }) => text.split('\n').map((line) => line.length)).sort((a, b) => a - b)
  const long = lengths[Math.floor(lengths.length * 0.98)] ?? 0
  const printWidth = [80, 100].find((width) => long <= width) ?? 120
  return { options: { ...habitsOf(sample), printWidth }, overrides: [] }
}
