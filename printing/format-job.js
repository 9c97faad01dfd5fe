// A job for project/batch.ts.
import * as babel from 'prettier/plugins/babel'
import * as estree from 'prettier/plugins/estree'
import { format } from 'prettier/standalone'

/**
 * Text that does not parse comes back as it is, for the output check to report.
 *
 * @param {{ text: string, style: import('prettier').Options }} script
 * @returns {Promise<string>}
 */
export default function formatScript({ text, style }) {
  // Formatting embedded CSS or HTML would change the value of a template literal.
  const options = { ...style, parser: 'babel', plugins: [babel, estree] }
  return format(text, { ...options, embeddedLanguageFormatting: 'off' }).catch((error) => {
    if (error instanceof SyntaxError) return text
    throw error
  })
}
