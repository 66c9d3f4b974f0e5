/** A temporary folder, and the program started in it. */

import { join } from "node:path";
import { ROOT } from "../../../suite/harness/suite.ts";

/** Removed when it is disposed of. */
export class Scratch {
  readonly dir: string = Deno.realPathSync(Deno.makeTempDirSync());

  path(name: string): string {
    return join(this.dir, name);
  }

  read(name: string): string {
    return Deno.readTextFileSync(this.path(name));
  }

  /** Writes text, or anything else as JSON. */
  write(name: string, content: unknown): void {
    Deno.mkdirSync(join(this.path(name), ".."), { recursive: true });
    const text = typeof content === "string"
      ? content
      : JSON.stringify(content);
    Deno.writeTextFileSync(this.path(name), text);
  }

  start(...args: string[]): Deno.ChildProcess {
    const config = ["--config", join(ROOT, "deno.json")];
    return new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", ...config, join(ROOT, "cli/main.ts"), ...args],
      cwd: this.dir,
      env: { SEEPLINE_DATA: "" },
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  }

  async seepline(
    ...args: string[]
  ): Promise<{ code: number; stdout: string; stderr: string }> {
    const { code, stdout, stderr } = await this.start(...args).output();
    const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
    return { code, stdout: text(stdout), stderr: text(stderr) };
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.dir, { recursive: true });
  }
}
