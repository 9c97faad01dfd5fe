// vitest runs this before each test file, also where files share the modules that they import.
import { afterAll } from 'vitest'
import { removeTemporaryFolders } from './apps.js'

afterAll(removeTemporaryFolders)
