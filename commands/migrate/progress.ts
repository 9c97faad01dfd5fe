export interface Progress {
  /** The step that is starting. */
  step: string
  done: number
  total: number
}
