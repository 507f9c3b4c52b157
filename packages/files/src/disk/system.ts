// All that is decided by the kind of system. What a file system decides, such as whether it ignores case, has hard
// links or can replace a read-only file, is found out by trying, since any system can mount any of them.

/** The rules of an operating system. */
export interface System {
  /** Whether a mode says who may read a file. On Windows it has only the read-only bit. */
  hasModes: boolean
  /** Whether the event loop is told when the last writer of a named pipe closes it. kqueue on macOS is not. */
  reportsPipeEnd: boolean
  /** Whether a character device may hold data, given its real path. */
  mayBeDisk(path: string): boolean
  /** Why a file cannot have `name`, which is one step of a path. Nothing if it can. */
  whyNotAName(name: string): string | undefined
}

const HOLDS_NO_DATA = /^\/dev\/(null|zero|u?random|console|std|fd\/|tty|pt[sy]|cu[a.])/
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[1-9¹²³]) *(\.|$)/i

const LINUX: System = {
  hasModes: true,
  reportsPipeEnd: true,
  mayBeDisk: (): boolean => false,
  whyNotAName: (): undefined => undefined,
}

/** macOS and the BSDs. */
const BSD: System = { ...LINUX, reportsPipeEnd: false, mayBeDisk: (path): boolean => !HOLDS_NO_DATA.test(path) }

const WINDOWS: System = {
  ...LINUX,
  hasModes: false,
  whyNotAName(name: string): string | undefined {
    if (/["*:<>?|\\]/.test(name) || [...name].some((character) => character < ' ')) {
      return 'it has a character that Windows does not allow'
    }
    if (WINDOWS_DEVICE.test(name)) return 'Windows keeps that name for a device'
    return /[. ]$/.test(name) ? 'Windows drops a dot or a space at its end' : undefined
  },
}

/** The rules of the system that this runs on. */
export function currentSystem(): System {
  if (process.platform === 'win32') return WINDOWS
  return /darwin|bsd/.test(process.platform) ? BSD : LINUX
}
