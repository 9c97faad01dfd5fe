import type { Project } from '../project/project.js'
import { startBatch, type Job } from '../threads/batch.js'
import type { Unformatted } from './format-job.js'

const FORMAT_JOB: Job = { module: new URL('./format-job.js', import.meta.url), itemsPerThread: 250 }

/** Formats JavaScript, each text in the style of its path. */
export async function formatTexts(project: Project, texts: { path: string; text: string }[]): Promise<string[]> {
  const scripts: Unformatted[] = []
  for (const { path, text } of texts) scripts.push({ text, style: await project.styleOf(path) })
  const finish = startBatch<Unformatted, string>(FORMAT_JOB, scripts)
  return finish()
}

/** Formats the scripts that the run has changed, apart from those that are `laidOut` already. */
export async function formatChanged(project: Project, laidOut: ReadonlySet<string>): Promise<void> {
  const changed = project
    .sources()
    .filter((path) => !laidOut.has(path))
    .map((path) => ({ path, text: project.read(path) }))
    .filter(({ path, text }) => text !== project.readOriginal(path))
  for (const [index, text] of (await formatTexts(project, changed)).entries()) project.write(changed[index]!.path, text)
}
