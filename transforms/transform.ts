import type { Project } from '../core/project/project.js'

/** Changes the project in memory, and reports what it cannot do. A second run changes nothing. */
export type Transform = (project: Project) => void | Promise<void>
