// For a migrated app: writes the icons that its tags have come to show.
import { wordsOf } from '../../core/analysis/names.js'
import { dependenciesOf, manifestOf } from '../../core/project/packages.js'
import type { Project } from '../../core/project/project.js'
import { IconPackage } from './icon-package.js'
import { noUses, type Icon, type IconSet } from './icon-set.js'
import { SETS } from './sets/index.js'
import { plannedFiles, writeFiles } from './write.js'
import { Refusal } from './refusal.js'

function componentOrNone(set: IconSet, specifier: string, name: string): string | undefined {
  try {
    return set.componentOf(specifier, name)
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}

function iconNamed(tag: string, set: IconSet, source: IconPackage): Icon | undefined {
  for (const specifier of set.specifiersFor(tag, source).filter((one) => source.fileOf(one)))
    for (const name of source.namesIn(source.module(specifier))) {
      const component = componentOrNone(set, specifier, name)
      if (component && wordsOf(component).join('-') === tag) return { specifier, name, component, uses: noUses() }
    }
  return undefined
}

/** `shown` has the names of tags that the app lacks, each with a file that shows it. */
export async function addIcons(project: Project, shown: Map<string, string>): Promise<void> {
  const dependencies = dependenciesOf(manifestOf(project))
  for (const set of SETS.filter(({ name }) => name in dependencies))
    for (const [tag, file] of shown) {
      try {
        const source = IconPackage.find(project, file, set.name)
        const icon = source && iconNamed(tag, set, source)
        if (!icon) continue
        const files = [...plannedFiles(project, set, source, [icon])].filter(([path]) => !project.has(path))
        await writeFiles(project, new Map(files))
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        project.report(
          'icon-not-added',
          { file },
          `<${tag}> cannot be taken from ${set.name}, because ${error.message}.`,
        )
      }
    }
}
