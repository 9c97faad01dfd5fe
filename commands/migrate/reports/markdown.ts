/** Text that stays text, in a paragraph or in a table's cell. */
export const plain = (text: string): string => text.replace(/[\\`*_[\]<>|&]/g, '\\$&').replace(/\s*\n\s*/g, ' ')

/** A message, whose commands between backticks stay as they can be copied. */
export const withCode = (text: string): string =>
  text
    .split(/(`[^`\n]+`)/)
    .map((part, at) => (at % 2 ? part : plain(part)))
    .join('')

export const code = (text: string): string => (/[`|\n]/.test(text) ? plain(text) : `\`${text}\``)

export const table = (headings: string[], rows: string[][]): string =>
  rows.length
    ? [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
    : ''

/** Nothing if the body is empty. */
export const section = (title: string, body: string): string => body && `## ${title}\n\n${body}`

export const document = (...parts: string[]): string => `${parts.filter(Boolean).join('\n\n')}\n`
