// Formats as prettier does. oxfmt does that natively, on all cores; prettier takes what oxfmt cannot.
import type { Options } from 'prettier'

type Format = (name: string, text: string, options: object) => Promise<{ code: string; errors: unknown[] }>

let native: Promise<Format> | undefined

async function byPrettier(text: string, options: Options): Promise<string> {
  const [{ format }, ...plugins] = await Promise.all([
    import('prettier/standalone'),
    import('prettier/plugins/babel'),
    import('prettier/plugins/estree'),
  ])
  return format(text, { ...options, parser: 'babel', plugins }).catch((error: unknown) => {
    if (error instanceof SyntaxError) return text
    throw error
  })
}

/** Text that does not parse comes back as it is, for the output check to report. */
export async function formatScript(text: string, style: Options): Promise<string> {
  // Formatting embedded CSS or HTML would change the value of a template literal.
  const options = { ...style, plugins: undefined, embeddedLanguageFormatting: 'off' } as const
  native ??= import('oxfmt').then(({ format }) => format as Format)
  // It throws on a system that it has no build for, and on an option that it does not know.
  const result = await native.then((format) => format('script.jsx', text, options)).catch(() => undefined)
  return result && !result.errors.length ? result.code : byPrettier(text, options)
}
