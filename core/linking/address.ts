/** The address of a project file, as a page under `base` asks for it. */
export function addressOf(base: string, path: string): string {
  // `+` and `@` mean nothing special in a path, and some static servers do not decode them.
  const encode = (part: string): string => encodeURIComponent(part).replaceAll('%2B', '+').replaceAll('%40', '@')
  const prefix = !base || base.endsWith('/') ? base : `${base}/`
  return prefix + path.split('/').map(encode).join('/')
}
