import type { Progress } from '../commands/migrate/progress.js'

const WIDTH = 24
const CLEAR_LINE = '\r\x1B[2K'

/** A bar that redraws itself on a terminal, and a plain line for each step anywhere else. */
export function progressOn(
  stream: NodeJS.WriteStream,
  terminal = process.env.TERM,
): { show(progress: Progress): void; clear(): void } {
  const redraws = stream.isTTY && terminal !== 'dumb'
  return {
    show({ step, done, total }) {
      const bar = '█'.repeat(Math.round((WIDTH * done) / total)).padEnd(WIDTH, '░')
      const count = `${done + 1}/${total}`
      stream.write(
        redraws ? CLEAR_LINE + `${bar} ${count} ${step}`.slice(0, (stream.columns || 80) - 1) : `[${count}] ${step}\n`,
      )
    },
    clear() {
      if (redraws) stream.write(CLEAR_LINE)
    },
  }
}
