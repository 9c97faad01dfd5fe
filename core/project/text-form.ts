import { isUtf8 } from 'node:buffer'

/** How a file's text was stored. Transforms see none of this; it is put back when the file is written. */
export interface TextForm {
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252'
  byteOrderMark: boolean
  lineEnding: '\n' | '\r\n' | '\r'
}

export const PLAIN_FORM: TextForm = { encoding: 'utf-8', byteOrderMark: false, lineEnding: '\n' }

const MARK = '\uFEFF'
// Some versions of Node decode this encoding as Latin-1, which lacks these 32 characters.
const WINDOWS_1252_FROM_128 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'

function encodingOf(bytes: Uint8Array): TextForm['encoding'] {
  const [first, second] = bytes
  if (bytes.length % 2 === 0) {
    if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
    if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  }
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252'
}

function charactersOf(bytes: Buffer, encoding: TextForm['encoding']): string {
  if (encoding === 'utf-16be') return Buffer.from(bytes).swap16().toString('utf16le')
  if (encoding !== 'windows-1252') return bytes.toString(encoding)
  return bytes.toString('latin1').replace(/[\x80-\x9F]/g, (code) => WINDOWS_1252_FROM_128[code.charCodeAt(0) - 128]!)
}

/** The file's characters, with its own line endings and byte-order mark. */
const decodeRaw = (bytes: Uint8Array, encoding: TextForm['encoding']): string =>
  charactersOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), encoding)

export function decode(bytes: Uint8Array): { text: string; form: TextForm } {
  const encoding = encodingOf(bytes)
  const raw = decodeRaw(bytes, encoding)
  const byteOrderMark = raw.startsWith(MARK)
  const text = byteOrderMark ? raw.slice(1) : raw
  if (!text.includes('\r')) return { text, form: { encoding, byteOrderMark, lineEnding: '\n' } }
  const count = (ending: string): number => text.split(ending).length - 1
  const lineEnding = !text.includes('\n') ? '\r' : count('\r\n') * 2 >= count('\n') ? '\r\n' : '\n'
  return { text: text.replace(/\r\n?/g, '\n'), form: { encoding, byteOrderMark, lineEnding } }
}

/** Whether bytes that are not UTF-8 look unlike Western text too: another code page, or UTF-8 with a stray byte. */
export const isDoubtful = (bytes: Uint8Array, { encoding }: TextForm): boolean =>
  encoding === 'windows-1252' &&
  /[\x80-\xFF]{4}|[\xC2\xC3][\x80-\xBF]|\xE2[\x80-\xBF]{2}/.test(Buffer.from(bytes).toString('latin1'))

/** In a file of mixed line endings, each line that is still there keeps its own. */
function withLineEndings(text: string, form: TextForm, original?: Uint8Array): string {
  const raw = original ? decodeRaw(original, encodingOf(original)).replace(MARK, '') : ''
  if (!raw.includes('\r\n') || !/(?<!\r)\n/.test(raw))
    return form.lineEnding === '\n' ? text : text.replaceAll('\n', form.lineEnding)
  const endings = new Map<string, string[]>()
  for (const [, line, ending] of raw.matchAll(/([^\r\n]*)(\r\n?|\n)/g)) {
    if (!endings.has(line!)) endings.set(line!, [])
    endings.get(line!)!.push(ending!)
  }
  return text.replace(/^([^\n]*)\n/gm, (_, line: string) => line + (endings.get(line)?.shift() ?? form.lineEnding))
}

function toWindows1252(text: string): Uint8Array | undefined {
  const codes = Array.from(text, (character) => {
    const index = WINDOWS_1252_FROM_128.indexOf(character)
    return index < 0 ? character.codePointAt(0)! : 128 + index
  })
  return codes.every((code) => code < 256) ? Buffer.from(codes) : undefined
}

/** `original` is the file as it was, if the text is an edit of one. */
export function encode(text: string, form: TextForm, original?: Uint8Array): Uint8Array {
  const raw = (form.byteOrderMark ? MARK : '') + withLineEndings(text, form, original)
  if (form.encoding === 'windows-1252') return toWindows1252(raw) ?? Buffer.from(raw)
  return form.encoding === 'utf-16be' ? Buffer.from(raw, 'utf16le').swap16() : Buffer.from(raw, form.encoding)
}
