// What a file's name says against publishing it. A name only ever holds a file back, or earns a warning.
import { posix } from 'node:path'
import { RUNTIME_RECORD, VENDOR_MANIFEST } from '../packages/markers.js'
import { roleOf } from '../project/file-roles.js'

const OF_A_SERVER = [
  /\.(sqlite\d?|db|sql|dump|pem|key|p12|pfx|jks|log|bak|tfstate|sh|py|rb|php)$/i,
  /^(server|backend|api|functions)[/.]/i,
  /(^|\/)(id_(rsa|ed25519)|Dockerfile)/i,
  /(secret|credential|service.?account|adminsdk)[^/]*$/i,
]
const OF_TOOLS = /^(package(-lock)?\.json|[jt]sconfig.*\.json|yarn\.lock|pnpm-.*\.yaml|bun\.lockb?|MIGRATION.*\.md)$/
const EDITED_COPY = /\.edited(-\d+)?$/

/** Whether a file's name suggests that it belongs to a server. */
export const isDoubtful = (file: string): boolean => OF_A_SERVER.some((pattern) => pattern.test(file))

/** A file of npm's or of ours, which no app needs as it runs. */
export const isBookkeeping = (file: string): boolean =>
  OF_TOOLS.test(posix.basename(file)) || EDITED_COPY.test(file) || file === VENDOR_MANIFEST || file === RUNTIME_RECORD

/** That, or a test, a story or a tool's configuration. */
export const isForDevelopers = (file: string): boolean =>
  isBookkeeping(file) || (roleOf(file) !== undefined && !file.startsWith('.well-known/'))
