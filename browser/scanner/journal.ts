import type { ScanOrUndo } from "@/lib/door/backlog.ts";
import type { Whereabouts } from "@/lib/door/rules.ts";

/** A scan or an undo stays here until the server has it and the door's list shows it. */
export interface JournalLine {
  id: string;
  /** Devices hold lines under this name from earlier releases. */
  deed: ScanOrUndo;
  /** Where it leaves the guest. Lines from 0.1.0 lack it. */
  outcome?: Whereabouts;
  /** By the server's clock. Null while it waits to be sent. */
  settledAtMs: number | null;
}

/** A list that outlives the page. It is read afresh for each change, since another tab may share it. */
export class Stored<Item> {
  /** The browser refused to keep it, so it lasts only as long as the page. */
  unsaved = false;
  #items: Item[] = [];

  constructor(private readonly key: string) {}

  read(): Item[] {
    try {
      if (!this.unsaved) this.#items = JSON.parse(localStorage.getItem(this.key) ?? "[]");
    } catch {
      this.unsaved = true;
    }
    return this.#items;
  }

  change(edit: (items: Item[]) => Item[]): void {
    this.#items = edit(this.read());
    try {
      if (this.#items.length > 0) localStorage.setItem(this.key, JSON.stringify(this.#items));
      else localStorage.removeItem(this.key);
      this.unsaved = false;
    } catch {
      this.unsaved = true;
    }
  }
}

/** `crypto.randomUUID` is missing on a page served over plain HTTP. */
export function randomId(): string {
  const hex = Array.from(
    crypto.getRandomValues(new Uint8Array(16)),
    (byte) => byte.toString(16).padStart(2, "0"),
  );
  return hex.join("").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
