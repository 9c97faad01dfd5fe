import { NOTICE_MARK, type Notice } from '../snapshot.js'

const log = console.debug.bind(console)

export const notify = (notice: Notice): void => log(NOTICE_MARK + JSON.stringify(notice))
