/** An argument or a property, with the comments above it. A last item may be comments alone. */
export interface Item {
  comments?: string[]
  code?: string
}

const WIDTH = 90

/** Whether `line`, which holds all the items, can stay one line. */
export const fits = (items: Item[], line: string): boolean =>
  line.length <= WIDTH && !line.includes('\n') && items.every(({ comments }) => !comments?.length)

/** The items one to a line, each line starting with a line break. */
export function list(items: Item[], indent: string): string {
  const lines = items.flatMap(({ comments = [], code }) => (code === undefined ? comments : [...comments, `${code},`]))
  return lines.map((line) => `\n${indent}${line}`).join('')
}
