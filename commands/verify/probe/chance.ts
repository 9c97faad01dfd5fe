import { seededRandom } from '../random.js'
import type { Probe, ProbeSettings } from '../snapshot.js'

export function pinChance({ seed, skip }: ProbeSettings): Probe['reseed'] {
  let next = seededRandom(seed)
  // A sequence of its own, so that `skip`, which makes up for React's calls of Math.random, leaves it alone.
  let nextForCrypto = seededRandom(~seed)
  let drawn = 0
  for (let count = 0; count < skip; count++) next()

  Math.random = () => {
    drawn++
    return next()
  }
  crypto.getRandomValues = (array) => {
    const view = array as ArrayBufferView
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
    for (let index = 0; index < bytes.length; index++) bytes[index] = nextForCrypto() * 256
    return array
  }
  const digits = (length: number): string =>
    Array.from({ length }, () => Math.floor(nextForCrypto() * 16).toString(16)).join('')
  crypto.randomUUID = () => `${digits(8)}-${digits(4)}-4${digits(3)}-8${digits(3)}-${digits(12)}`

  return (newSeed) => {
    const count = drawn
    next = seededRandom(newSeed)
    nextForCrypto = seededRandom(~newSeed)
    drawn = 0
    return count
  }
}
