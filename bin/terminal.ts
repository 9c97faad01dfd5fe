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
