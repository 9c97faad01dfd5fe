/** The comments between which the page lists its scripts. */
export const START_MARKER = '<!-- riot-migrate:scripts -->'
export const END_MARKER = '<!-- /riot-migrate:scripts -->'

/** Riot with its in-browser compiler, as the page loads it. */
export const RIOT_FILE = 'vendor/riot+compiler.min.js'

/** Says what `vendor/` holds. Only riot-migrate reads it. */
export const VENDOR_MANIFEST = 'vendor/riot-migrate.json'
