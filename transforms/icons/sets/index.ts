import type { IconSet } from '../icon-set.js'
import { feather } from './feather.js'
import { fontAwesome } from './font-awesome.js'
import { heroicons } from './heroicons.js'
import { lucide } from './lucide.js'
import { reactIcons } from './react-icons.js'

export const SETS: IconSet[] = [lucide, reactIcons, heroicons, feather, fontAwesome]
