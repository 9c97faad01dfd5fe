import { spawnSync } from 'node:child_process'

/** What git prints, or nothing if it fails or is not installed. */
export function runGit(folder: string, args: string[], input?: string): string | undefined {
  // A repository's own configuration can name a program for `status` to run.
  const { status, stdout } = spawnSync('git', ['--no-optional-locks', '-c', 'core.fsmonitor=false', ...args], {
    cwd: folder,
    encoding: 'utf8',
    input,
    maxBuffer: Infinity,
  })
  return status === 0 ? stdout : undefined
}

/** Those of the files that git ignores; none outside a repository. */
export function ignoredAmong(folder: string, files: string[]): Set<string> {
  const asked = files.map((file) => `./${file}`).join('\0')
  const ignored = (files.length && runGit(folder, ['check-ignore', '-z', '--stdin'], asked)) || ''
  return new Set(ignored.split('\0').map((file) => file.slice('./'.length)))
}
