// The folder that the evidence goes to may be any of the user's. Only what an earlier run wrote there is replaced.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { InputError } from '../../../core/diagnostics/input-error.js'
import { hashOf, manifestText, readManifest } from '../../../core/folders/manifest.js'
import { numberedIfTaken } from '../../../core/folders/numbered.js'
import { realLocation } from '../../../core/folders/stage.js'
import { isSystemError } from '../../../core/project/disk.js'

/** A manifest under a name of its own, since the folder may also be a project or a result. */
const RECORD = '.riot-migrate-evidence.json'
const PICTURES = 'verify-pictures'

/** Pictures are named by their content, since most have an equal. That also shows which are ours. */
const pictureName = (picture: Uint8Array): string => `${hashOf(picture).slice(0, 12)}.jpg`

export class EvidenceFolder {
  private readonly written: Map<string, string>

  private constructor(
    private readonly folder: string,
    private readonly inputs: string[],
  ) {
    this.written = readManifest(folder, RECORD)
  }

  static temporary(): EvidenceFolder {
    return EvidenceFolder.at(fs.mkdtempSync(path.join(os.tmpdir(), 'riot-migrate-verify-')), [])
  }

  /** Makes the folder before the run, so that a bad one costs no time. `inputs` are the files that the run reads. */
  static at(folder: string, inputs: string[]): EvidenceFolder {
    try {
      fs.mkdirSync(path.join(folder, PICTURES), { recursive: true })
      fs.accessSync(folder, fs.constants.W_OK)
    } catch (error) {
      if (!isSystemError(error)) throw error
      throw new InputError(`Cannot write the evidence to ${folder}: ${(error as Error).message}`)
    }
    return new EvidenceFolder(folder, inputs.map(realLocation))
  }

  /** Gives the path of the file, which has a number if one of the user's has the name. */
  save(wanted: string, content: string | Uint8Array): string {
    const name = numberedIfTaken(wanted, (candidate) => this.mayWrite(candidate))
    fs.writeFileSync(path.join(this.folder, name), content)
    this.written.set(name, hashOf(Buffer.from(content)))
    fs.writeFileSync(path.join(this.folder, RECORD), manifestText(this.written))
    return path.join(this.folder, name)
  }

  /** Gives the picture's address from the page. */
  savePicture(picture: Uint8Array): string {
    const address = `${PICTURES}/${pictureName(picture)}`
    const file = path.join(this.folder, address)
    if (!fs.existsSync(file)) fs.writeFileSync(file, picture)
    return address
  }

  clearPictures(): void {
    const folder = path.join(this.folder, PICTURES)
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name)
      if (entry.isFile() && entry.name === pictureName(fs.readFileSync(file))) fs.rmSync(file)
    }
  }

  private mayWrite(name: string): boolean {
    const file = path.join(this.folder, name)
    const stat = fs.lstatSync(file, { throwIfNoEntry: false })
    if (!stat) return true
    const isOurs = stat.isFile() && hashOf(fs.readFileSync(file)) === this.written.get(name)
    return isOurs && !this.inputs.includes(realLocation(file))
  }
}
