/** Two ways to write a file so that a full disk or a kill leaves what was there whole. */

import { Buffer } from "node:buffer";
import {
  closeSync,
  ftruncateSync,
  openSync,
  renameSync,
  rmSync,
  writeSync,
} from "node:fs";

function writeAt(handle: number, piece: string | Uint8Array, at: number) {
  const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
  for (let done = 0; done < bytes.length;) {
    done += writeSync(handle, bytes, done, bytes.length - done, at + done);
  }
  return at + bytes.length;
}

/**
 * Replaces a file in one move with pieces too large to join. The draft has a fixed name, so that
 * a resumed run takes over the one that a kill left.
 */
export function replaceFile(
  file: string,
  pieces: Iterable<string | Uint8Array>,
): void {
  const draft = `${file}.tmp`, handle = openSync(draft, "w");
  try {
    try {
      let at = 0;
      for (const piece of pieces) at = writeAt(handle, piece, at);
    } finally {
      closeSync(handle);
    }
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** A file that grows by whole entries, ahead of a fixed tail. */
export class GrowingFile {
  #file: string;
  #tail: string;
  /** Bytes before the tail. */
  length: number;

  /** Takes over a file, dropping all but its first `length` bytes. */
  constructor(file: string, length: number, tail = "") {
    this.#file = file;
    this.#tail = tail;
    this.length = length;
    this.add("");
  }

  /** Starts a file anew. */
  static create(file: string, head: string, tail = ""): GrowingFile {
    replaceFile(file, [head + tail]);
    return new GrowingFile(file, Buffer.byteLength(head), tail);
  }

  /** Adds an entry or, if that fails, leaves the file as it was. */
  add(entry: string): void {
    const handle = openSync(this.#file, "r+");
    const endWith = (text: string) =>
      ftruncateSync(handle, writeAt(handle, text + this.#tail, this.length));
    try {
      endWith(entry);
      this.length += Buffer.byteLength(entry);
    } catch (error) {
      endWith("");
      throw error;
    } finally {
      closeSync(handle);
    }
  }
}
