import path from 'node:path'
import colours from 'picocolors'

/** Colours for a stream: on a terminal unless NO_COLOR is set, and anywhere with FORCE_COLOR. */
export function coloursFor(stream: NodeJS.WriteStream): ReturnType<typeof colours.createColors> {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  const isForced = Boolean(FORCE_COLOR) && FORCE_COLOR !== '0'
  return colours.createColors(!NO_COLOR && (isForced || (Boolean(stream.isTTY) && TERM !== 'dumb')))
}

/** File names and source text come from the project, and must not steer the terminal. */
export const printable = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD')

/** An argument as a shell would need it. */
export function shellWord(text: string): string {
  if (/^[\w./:@+-]+$/.test(text)) return text
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`
}

/** A path for the user's shell: from its folder, where that is the shorter way. npm runs scripts in another. */
export function shortPath(file: string): string {
  const absolute = path.resolve(file)
  const relative = path.relative(process.env.INIT_CWD ?? '.', absolute) || '.'
  return printable(shellWord(relative.length < absolute.length ? relative : absolute))
}

/** Breaks a line between words at the terminal's width, and indents the rest. In a pipe it stays whole, for `grep`. */
export function wrapped(line: string, stream: NodeJS.WriteStream): string {
  const width = stream.columns ?? (Number(process.env.COLUMNS) || Infinity)
  const lines = ['']
  for (const word of line.split(/(?<=\S)(?= )/))
    if (lines.at(-1) && lines.at(-1)!.length + word.length > width) lines.push(`  ${word.trimStart()}`)
    else lines.push(lines.pop() + word)
  return lines.join('\n')
}
