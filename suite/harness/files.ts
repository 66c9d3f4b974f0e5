/** Writing that an interruption cannot leave half done, and JSON that keeps NaN. */

import { dirname } from "node:path";

/** JSON in which a number that is not finite is a string, where `JSON.stringify` would write `null`. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(
    value,
    (_, item) =>
      typeof item === "number" && !Number.isFinite(item) ? String(item) : item,
    indent,
  );
}

/** Replaces a file in one move, making its folder if need be. */
export function writeAtomically(file: string, text: string): void {
  Deno.mkdirSync(dirname(file), { recursive: true });
  const draft = `${file}.${Deno.pid}.tmp`;
  try {
    Deno.writeTextFileSync(draft, text);
    Deno.renameSync(draft, file);
  } finally {
    if (exists(draft)) Deno.removeSync(draft);
  }
}

/** Writes all of a text to a stream that may take only a part at a time. */
export function writeAll(
  stream: { writeSync(bytes: Uint8Array): number },
  text: string,
): void {
  const bytes = new TextEncoder().encode(text);
  for (let done = 0; done < bytes.length;) {
    done += stream.writeSync(bytes.subarray(done));
  }
}

/** What is at a path, if anything. */
export function exists(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}
