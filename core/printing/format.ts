import type { Project } from '../project/project.js'
import { readStyles, type Styles } from '../project/style/index.js'
import { HABITS, type Style } from '../syntax/habits.js'
import type { Script } from '../syntax/parse.js'
import { startBatch, type Job } from '../threads/batch.js'
import type { Unformatted } from './format-job.js'

export { habitsOf, type Style } from '../syntax/habits.js'

const FORMAT_JOB: Job = { module: new URL('./format-job.js', import.meta.url), itemsPerThread: 250 }

const styles = new WeakMap<Project, Promise<Styles>>()

/** The user's prettier settings, or else the style that their source shows. */
export async function styleOf(project: Project, path: string): Promise<Style> {
  if (!styles.has(project)) styles.set(project, readStyles(project))
  return (await styles.get(project)!)(path)
}

/** Formats JavaScript, each text in the style of its path. */
export async function formatTexts(project: Project, texts: { path: string; text: string }[]): Promise<string[]> {
  const scripts: Unformatted[] = []
  for (const { path, text } of texts) scripts.push({ text, style: await styleOf(project, path) })
  const finish = startBatch<Unformatted, string>(FORMAT_JOB, scripts)
  return finish()
}

const printedByHand = new WeakMap<Project, Map<string, string>>()

/** Says that `text`, which will replace the script, only adds well-laid-out lines to it and indents it. */
export function markPrinted(
  project: Project,
  { path, script }: { path: string; script: Script },
  { style, printedIn }: { style: Style; printedIn: Style },
  text: string,
): void {
  const original = project.readOriginal(path)
  const inStyle = HABITS.every((habit) => printedIn[habit] === style[habit])
  const fits = text.split('\n').every((line) => line.length <= style.printWidth)
  if (path.startsWith('runtime/') || (original === script.text && inStyle && fits))
    printedByHand.set(project, (printedByHand.get(project) ?? new Map()).set(path, text))
}

export const isPrintedByHand = (project: Project, path: string, text: string): boolean =>
  text === printedByHand.get(project)?.get(path)
