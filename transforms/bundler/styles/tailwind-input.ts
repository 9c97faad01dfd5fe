// Keeps what Tailwind needs to make a sheet again, for the classes that are added after the migration.
import { freePath } from '../../../linking/asset-addresses.js'
import { withExtension } from '../../../project/file-roles.js'
import { isInPackage } from '../../../project/package-files.js'
import type { Passage } from './references.js'
import { tailwindConfigOf } from './tailwind.js'

export function keepInput({ project, source, target, parts, tailwindInput }: Passage): void {
  const input = freePath(project, `${withExtension(target, '')}.tailwind`, '.css')
  project.write(input, tailwindInput!, source)
  project.serve(input)
  const config = tailwindConfigOf(project)
  for (const file of [...parts, ...(config ? [config] : [])])
    if (project.has(file) && !isInPackage(file) && !/\.(s[ac]ss|less)$/.test(file)) project.serve(file)
  const version = project.versionOf('tailwindcss')!
  const [packages, content] =
    parseInt(version) < 4
      ? [`tailwindcss@${version}`, ' --content "index.html,src/**/*.{riot,js}"']
      : [`tailwindcss@${version} @tailwindcss/cli@${version}`, '']
  const command = `npm install --no-save --prefix . ${packages} && npx tailwindcss -i ${input} -o ${target}${content}`
  project.report('tailwind-generated', { file: source }, `To make ${target} again: ${command}`)
}
