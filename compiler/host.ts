/** How the compiler reaches files. It has no other access to the machine. */
export interface Host {
  /** The file's content, or `undefined` if there is none. Throws an `Error` that gives the cause if it cannot be read. */
  readFile(path: string): Uint8Array | string | undefined;
  /** One spelling for each file, so that a file imported by two routes is loaded once. */
  realPath?(path: string): string;
}
