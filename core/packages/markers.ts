export const PAGE = 'index.html'

/** The comments between which the page lists its scripts. */
export const START_MARKER = '<!-- riot-migrate:scripts -->'
export const END_MARKER = '<!-- /riot-migrate:scripts -->'

/** A browser loads neither a tag nor an address from the root for a page that is opened from the disk. */
export const DISK_NOTICE =
  "if (location.protocol === 'file:') onload = () => document.body.prepend('This page needs a server. In its folder, run: npm start')"

/** Riot with its in-browser compiler. The page lists it only if the app itself calls the compiler. */
export const RIOT_FILE = 'vendor/riot+compiler.min.js'
/** What the page lists otherwise: Riot alone, and a `riot.compile()` that fetches the compiler when a tag has changed. */
export const RIOT_CORE_FILE = 'vendor/riot.min.js'
export const TAG_LOADER_FILE = 'vendor/riot-tags.js'
export const RIOT_FILES = [RIOT_CORE_FILE, TAG_LOADER_FILE, RIOT_FILE]
export const PODS_FILE = 'vendor/pods.min.js'
export const LICENCES_FILE = 'vendor/LICENSES.txt'

/** The members of `riot` that come with the compiler. */
export const COMPILER_API = ['compiler', 'compileFromString', 'compileFromUrl', 'inject']

/** Says what `vendor/` holds. Only riot-migrate reads it. */
export const VENDOR_MANIFEST = 'vendor/riot-migrate.json'
/** Says which runtime `runtime/` holds, and what each of its files was when it was written. */
export const RUNTIME_RECORD = 'runtime/riot-migrate.json'
