#!/usr/bin/env node
import { Command } from 'commander'

const program = new Command('riot-migrate')
  .argument('<dir>')
  .option('-o, --out <dir>')
  .option('-t, --transform <names>')
  .option('--modules <kind>')
  .option('--target <kind>')
  .option('--store <kind>')
  .option('--vendor <kind>')
  .option('--entry <file>')
  .option('--force')
  .action(async (dir: string, flags) => {
    const { migrate } = await import('../pipeline/migrate.js')
    const result = await migrate(dir, { ...flags, transforms: flags.transform?.split(',') })
    for (const item of result.diagnostics)
      console.error(`${item.file}:${item.line}:${item.column} ${item.severity} ${item.code}: ${item.message}`)
    process.exitCode = result.ok ? 0 : 1
  })

await program.parseAsync()
