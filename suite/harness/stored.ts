/** Reads one of the project's own JSON files, refusing a damaged or newer one by name. */

import type { z } from "zod";
import { InputError } from "../../solver/input_error.ts";
import { exists } from "./files.ts";

const LARGEST = 500e6;

/** PowerShell's redirection writes UTF-16, and some editors add a byte-order mark. */
function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe
    ? "utf-16le"
    : bytes[0] === 0xfe && bytes[1] === 0xff
    ? "utf-16be"
    : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** Reads and checks a file. `cure` ends each message. */
export function readStored<T>(
  file: string,
  schema: z.ZodType<T>,
  cure: string,
): T {
  const refuse = (problem: string) =>
    new InputError(`${file} ${problem}. ${cure}`);
  const info = exists(file);
  if (!info) throw refuse("does not exist");
  if (!info.isFile) throw refuse("is not a file");
  if (info.size > LARGEST) throw refuse("is larger than 500 MB");
  let json;
  try {
    json = JSON.parse(decode(Deno.readFileSync(file)));
  } catch (error) {
    throw refuse(`cannot be read as JSON: ${(error as Error).message}`);
  }
  if (typeof json?.format === "number" && json.format > 1) {
    throw new InputError(
      `${file} has format ${json.format}, and this Seepline reads format 1. Update Seepline.`,
    );
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw refuse(`is damaged at ${path.join(".") || "its top"}: ${message}`);
}
