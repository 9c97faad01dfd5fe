// A job for core/threads/batch.ts: formats one script.
import * as babel from 'prettier/plugins/babel'
import * as estree from 'prettier/plugins/estree'
import { format } from 'prettier/standalone'

/** @typedef {{ text: string, style: import('prettier').Options }} Unformatted */

/**
 * Text that does not parse comes back as it is, for the output check to report.
 *
 * @param {Unformatted} script
 * @returns {Promise<string>}
 */
export default async function formatScript({ text, style }) {
  try {
    // Formatting embedded CSS or HTML would change the value of a template literal.
    return await format(text, {
      ...style,
      parser: 'babel',
      plugins: [babel, estree],
      embeddedLanguageFormatting: 'off',
    })
  } catch (error) {
    if (error instanceof SyntaxError) return text
    throw error
  }
}
