import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { folderDisk } from '../../core/project/disk.ts'

/** A folder as `{ path: content }`, one character a byte. */
export const treeOf = (folder) =>
  Object.fromEntries(
    folderDisk(folder)
      .list()
      .map((file) => [file, fs.readFileSync(path.join(folder, file), 'latin1')]),
  )

export const git = (folder, args, input) =>
  execFileSync(
    'git',
    ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'core.autocrlf=false', ...args],
    { cwd: folder, input, stdio: 'pipe' },
  )

export function commitAll(folder) {
  for (const args of [['init'], ['add', '.'], ['commit', '--no-gpg-sign', '-m', 'start']]) git(folder, args)
}

/** An app that imports no package, so that migrating it is quick. */
export const SMALL_APP = {
  'package.json': '{ "dependencies": { "react": "19", "react-scripts": "5" } }\n',
  '.env': 'REACT_APP_TITLE=Shop\nSECRET=hunter2\n',
  'public/index.html': '<!doctype html>\n<html>\n<head>\n<meta charset="utf-8">\n</head>\n<body>\n</body>\n</html>\n',
  'public/logo.png': Buffer.from([0x89, 0x50, 0, 1, 0xff]),
  'src/index.ts': `// Starts the café.\nimport './look.scss'\nimport { total } from './sum é'\n\ndocument.title = \`\${process.env.REACT_APP_TITLE} \${total as number}\`\n`,
  'src/sum é.js': `// “Adds”.\nexport const total = { ...{ n: 1 } }.n\nexport const text = \`é\n\``,
  'src/look.scss': 'p { content: "é" }\n',
  'src/unused.js': 'export default (\n',
  'src/sum.test.js': 'test()\n',
}
