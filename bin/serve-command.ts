import { openUrl } from '../site/open-url.js'
import { serve, type ServeOptions } from '../site/serve.js'

export interface ServeFlags extends ServeOptions {
  open?: boolean
}

export async function serveCommand(folder: string, flags: ServeFlags): Promise<void> {
  const { url } = await serve(folder, flags)
  console.error(`Serving ${folder} at ${url}\nPages reload when a file changes. Press Ctrl+C to stop.`)
  if (flags.open && !(await openUrl(url)))
    console.error('No browser could be started. Open the address yourself, or set BROWSER.')
}
