/**
 * What `--resume` needs. `journal.jsonl` has a line for each output, from which the tables and the
 * report are rebuilt. `state.bin` has a line of JSON, which says how much of the journal belongs to
 * it, and then the solver's own bytes. Replacing `state.bin` is what commits an output. Ranks each
 * write their bytes to a piece first; `state.bin` then has format 2, and lists the pieces as JSON.
 */

import { createHash, type Hash } from "node:crypto";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../base/input_error.ts";
import type { Balance, Drifts, Warning, Work } from "../../solver/state.ts";
import { exists, toJson } from "../../base/files.ts";
import type { Frames, Stored } from "../../suite/results/results.ts";
import type { FlowNet } from "../../reports/case/net/flow_net.ts";
import { GrowingFile, replaceFile } from "./disk.ts";

/** One output. */
export interface Entry {
  time: number;
  probes: Stored[];
  /** The steps since the output before. */
  steps: [
    step: number,
    time: number,
    dt: number,
    newton: number,
    krylov: number,
  ][];
  frame?: Frames["frames"][number];
  totals: Work & { seconds: number; lostVolume: number };
  /** Absent from the journals of runs that did not check themselves. */
  drifts?: Drifts;
  balance?: Balance;
  slowError?: number;
  /** How many wrote it, if several did. */
  ranks?: number;
  /** Of an output at which the run ended. */
  ending?: { steady: boolean; warnings: readonly Warning[]; net?: FlowNet };
}

/** A file with some of the solver's bytes. */
export interface Piece {
  name: string;
  /** The bytes before them. */
  skip?: number;
  sha256?: string;
}

/** The checkpoint of one run. */
export interface Checkpoint {
  /** The outputs that an earlier start committed. */
  entries: Entry[];
  /** The solver's state at the last of them. */
  pieces?: Piece[];
  /** Commits an output. */
  save(entry: Entry, saved: Uint8Array | Piece[]): void;
}

/** The files of a checkpoint, the one that commits it first. */
export const CHECKPOINT_FILES = ["state.bin", "journal.jsonl"] as const;

const PIECE_FILE = /^piece_\d{6}_\d+\.bin(?:\.tmp)?$/;
const NEWLINE = 10;
const digest = (journal: Hash, state: Uint8Array) =>
  journal.copy().update(state).digest("hex");
const parse = (bytes: Uint8Array) =>
  JSON.parse(new TextDecoder().decode(bytes));

/**
 * Opens the checkpoint in a folder, or starts one.
 *
 * @throws {InputError} If it is damaged or of a newer format.
 */
export function openCheckpoint(folder: string): Checkpoint {
  const [stateFile, journalFile] = CHECKPOINT_FILES.map((f) => join(folder, f));
  const earlier = exists(stateFile) && read(stateFile, journalFile);
  const lines = earlier?.journal ?? new Uint8Array();
  const entries: Entry[] = [];
  for (let at = 0; at < lines.length;) {
    const end = lines.indexOf(NEWLINE, at);
    entries.push(parse(lines.subarray(at, end)));
    at = end + 1;
  }
  const hash = createHash("sha256").update(lines);
  const journal = earlier
    ? new GrowingFile(journalFile, lines.length)
    : GrowingFile.create(journalFile, "");
  return {
    entries,
    pieces: earlier?.pieces,
    save(entry, saved) {
      const pieces = Array.isArray(saved) ? saved : [],
        state = Array.isArray(saved)
          ? new TextEncoder().encode(toJson(saved))
          : saved;
      const line = `${toJson(entry)}\n`;
      journal.add(line);
      const sha256 = digest(hash.update(line), state);
      const head = {
        format: pieces.length > 0 ? 2 : 1,
        journal: journal.length,
        sha256,
      };
      replaceFile(stateFile, [`${toJson(head)}\n`, state]);
      // Other ranks may be writing those of the next output already.
      const stale = pieceFiles(folder).filter((name) =>
        pieces.length === 0 || name.slice(0, 12) <= pieces[0].name.slice(0, 12)
      ).filter((name) => !pieces.some((piece) => piece.name === name));
      for (const name of stale) rmSync(join(folder, name));
    },
  };
}

/** The names of the pieces in a checkpoint's folder, whether or not they are committed. */
export function pieceFiles(folder: string): string[] {
  return exists(folder)?.isDirectory
    ? readdirSync(folder).filter((name) => PIECE_FILE.test(name))
    : [];
}

/** Writes one rank's bytes at an output. */
export function writePiece(
  folder: string,
  index: number,
  rank: number,
  bytes: Uint8Array,
): Piece {
  const name = `piece_${String(index).padStart(6, "0")}_${rank}.bin`;
  replaceFile(join(folder, name), [bytes]);
  return { name, sha256: digest(createHash("sha256"), bytes) };
}

/** @throws {InputError} If it is missing or damaged. */
export function readPiece(
  folder: string,
  { name, skip, sha256 }: Piece,
): Uint8Array {
  const file = join(folder, name),
    bytes = exists(file) && Deno.readFileSync(file).subarray(skip);
  if (!bytes || sha256 && digest(createHash("sha256"), bytes) !== sha256) {
    throw unfit(`${file} is ${bytes ? "damaged" : "missing"}`);
  }
  return bytes;
}

function unfit(fault: string): InputError {
  return new InputError(
    `${fault}, so the run cannot resume. Start it again with --force.`,
  );
}

function read(stateFile: string, journalFile: string) {
  const damaged = unfit(`${stateFile} or its journal is damaged`);
  const bytes = Deno.readFileSync(stateFile),
    start = bytes.indexOf(NEWLINE) + 1;
  let head;
  try {
    head = Object(parse(bytes.subarray(0, start)));
  } catch {
    throw damaged;
  }
  if (head.format > 2) {
    throw new InputError(
      `${stateFile} has format ${head.format}, and this Seepline reads formats 1 and 2. Update Seepline.`,
    );
  }
  if (!exists(journalFile)) throw damaged;
  const journal = Deno.readFileSync(journalFile).subarray(0, head.journal);
  const state = bytes.subarray(start);
  const hash = createHash("sha256").update(journal);
  if (digest(hash, state) !== head.sha256) throw damaged;
  const pieces: Piece[] = head.format === 2
    ? parse(state)
    : [{ name: CHECKPOINT_FILES[0], skip: start }];
  return { journal, pieces };
}
