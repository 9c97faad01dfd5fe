export { migrate, type MigrateOptions } from './pipeline/migrate.js'
