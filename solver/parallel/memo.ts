/** What one layout of a rank's part has worked out, for the next to take over. */
export class Memo {
  #now = new Map<string, unknown>();
  #before = new Map<string, unknown>();

  /** The value of a key, which must not depend on the layout. */
  get<T>(key: string, make: () => T): T {
    const value = this.#now.get(key) ?? this.#before.get(key) ?? make();
    this.#now.set(key, value);
    return value as T;
  }

  /** Begins a layout, and forgets what the last one had no use for. */
  turn(): void {
    this.#before = this.#now, this.#now = new Map();
  }
}
