import { createHash } from 'node:crypto'
import { deflateSync } from 'node:zlib'

const BASE85 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~'
const LINE_LENGTHS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'

const blobId = (bytes: Uint8Array | undefined): string =>
  bytes ? createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex') : '0'.repeat(40)

function base85Line(bytes: Buffer): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4)
  let line = LINE_LENGTHS[bytes.length - 1]!
  for (let offset = 0; offset < padded.length; offset += 4)
    for (let power = 4; power >= 0; power--) line += BASE85[Math.floor(padded.readUInt32BE(offset) / 85 ** power) % 85]
  return `${line}\n`
}

/** The part of a git patch that replaces a file's bytes. */
export function binaryPatch(before: Uint8Array | undefined, after: Uint8Array | undefined): string {
  const packed = deflateSync(after ?? new Uint8Array())
  let lines = ''
  for (let offset = 0; offset < packed.length; offset += LINE_LENGTHS.length)
    lines += base85Line(packed.subarray(offset, offset + LINE_LENGTHS.length))
  return `index ${blobId(before)}..${blobId(after)}\nGIT binary patch\nliteral ${after?.length ?? 0}\n${lines}\n`
}
