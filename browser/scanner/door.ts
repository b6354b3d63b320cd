import { signal } from "@preact/signals";
import { timeLimit } from "@/browser/time_limit.ts";
import type { ScanOrUndo, WordedRefusal } from "@/lib/door/backlog.ts";
import type { Verdict } from "@/lib/door/check_in.ts";
import type { DoorList } from "@/lib/door/door_list.ts";
import type { Guest, Matches } from "@/lib/door/guests.ts";
import { isExact, readingsOf } from "@/lib/door/keyboard/readings.ts";
import type { Objection } from "@/lib/door/objection.ts";
import { NOT_A_TICKET } from "@/lib/door/rules.ts";
import { type JournalLine, randomId, Stored } from "./journal.ts";
import { type KeptList, loadList, saveList } from "./offline_copy.ts";
import { judge, type Judgement, type Presented } from "./offline_check.ts";

export type Connection = "connecting" | "online" | "offline" | "signed_out";

export interface Admission {
  scanId: string;
  ticketId: string;
  atMs: number;
  guest: Guest | null;
}

export type Outcome =
  | { kind: "admitted"; admission: Admission; offline: boolean }
  | { kind: "refused"; objection: Objection; guest: Guest | null; offline: boolean }
  /** Neither the server nor this device could tell. */
  | { kind: "unchecked" };

/** A guest is waiting, so a slow network counts as none. */
const SCAN_PATIENCE_MS = 3_000;
const PATIENCE_MS = 20_000;
const LINES_A_CALL = 25;
const MAX_LINES = 15_000;
const MAX_REFUSALS = 500;
const MAX_CODE_LENGTH = 1_000;
/** How far our idea of the server's clock may be out. */
const CLOCK_DOUBT_MS = 2_000;

/** One device at the door. It asks the server while it can, and otherwise judges alone and tells it later. */
export class Door {
  readonly connection = signal<Connection>("connecting");
  readonly list = signal<KeptList | null>(null);
  readonly lines = signal<JournalLine[]>([]);
  readonly refusals = signal<WordedRefusal[]>([]);
  readonly unsaved = signal(false);
  readonly #lines: Stored<JournalLine>;
  readonly #refusals: Stored<WordedRefusal>;
  #sending: Promise<void> | null = null;

  constructor(readonly url: string, private readonly eventId: number) {
    this.#lines = new Stored(`door/${eventId}/journal`);
    this.#refusals = new Stored(`door/${eventId}/conflicts`);
  }

  /** Picks up what an earlier page left on this device. */
  async open(): Promise<void> {
    this.#edit((lines) => lines);
    this.refusals.value = this.#refusals.read();
    const kept = await loadList(this.url);
    if (kept?.gate.eventId === this.eventId) this.list.value = kept;
  }

  /** Sends what is waiting, then brings the list up to date. */
  async sync(): Promise<void> {
    await this.#send();
    const known = this.list.value;
    const news = await this.#ask<DoorList>(`list?since=${known?.atMs ?? ""}`);
    if (!news) return;
    // Going live deletes the test tickets, which no list of changes would show.
    const builds = !news.whole && known?.gate.testMode === news.gate.testMode;
    const admitted = builds ? { ...known.admitted, ...news.admitted } : news.admitted;
    const list = { ...news, admitted, clockOffsetMs: news.nowMs - Date.now() };
    this.list.value = list;
    await saveList(this.url, list);
    this.#edit((lines) =>
      lines.filter(({ settledAtMs }) => settledAtMs === null || settledAtMs >= list.atMs)
    );
  }

  async check(shown: Presented): Promise<Outcome> {
    if ("code" in shown && shown.code.length > MAX_CODE_LENGTH) {
      return { kind: "refused", objection: NOT_A_TICKET, guest: null, offline: false };
    }
    const scanId = randomId();
    const atMs = this.#nowMs();
    // Judged before asking: should the answer be lost, a later list may hold this very scan.
    const own = this.#judge(shown, atMs);
    // The server cannot judge a ticket until it has heard what this door did with it.
    const unheard = this.#lines.read().some((line) =>
      line.settledAtMs === null && line.deed.ticketId === own?.ticketId
    );
    const ask = !own || (!unheard && ["online", "connecting"].includes(this.connection.value));
    const scan = "code" in shown ? { code: own?.code ?? clearerText(shown.code, shown.pressed) } : shown;
    const verdict = ask ? await this.#ask<Verdict>("scans", { ...scan, scanId }, SCAN_PATIENCE_MS) : null;
    const { objection, ticketId } = verdict ? { ...verdict, ticketId: verdict.guest?.ticketId } : own ?? {};
    const guest = verdict?.guest ?? null;
    const offline = !verdict && this.connection.value !== "online";
    if (objection) return { kind: "refused", objection, guest, offline };
    if (!ticketId) return { kind: "unchecked" };
    this.#write({ kind: "entry", scanId, ticketId, atMs }, verdict !== null);
    return { kind: "admitted", admission: { scanId, ticketId, atMs, guest }, offline };
  }

  /** Takes effect here at once, and on the server as soon as it can be reached. */
  undo(ticketId: string, scanId: string | null): Promise<void> {
    this.#write({ kind: "undo", scanId, ticketId }, false);
    return this.#send();
  }

  /** Null without a network: names are not kept on the device. */
  find(query: string): Promise<Matches | null> {
    return this.#ask(`guests?q=${encodeURIComponent(query)}`, undefined, 2 * SCAN_PATIENCE_MS);
  }

  dismissRefusals(): void {
    this.#refusals.change(() => []);
    this.refusals.value = [];
  }

  #nowMs(): number {
    return Date.now() + (this.list.value?.clockOffsetMs ?? 0);
  }

  #judge(shown: Presented, atMs: number): Judgement | null {
    const [list, lines] = [this.list.value, this.#lines.read()];
    return list && lines.length < MAX_LINES ? judge(list, lines, shown, atMs) : null;
  }

  #write(done: ScanOrUndo, settled: boolean): void {
    const settledAtMs = settled ? this.#nowMs() + CLOCK_DOUBT_MS : null;
    this.#edit((lines) => [...lines, { id: randomId(), deed: done, settledAtMs }]);
  }

  #edit(edit: (lines: JournalLine[]) => JournalLine[]): void {
    this.#lines.change(edit);
    this.lines.value = this.#lines.read();
    this.unsaved.value = this.#lines.unsaved;
  }

  /** One call at a time, so that an undo never overtakes its scan. */
  #send(): Promise<void> {
    return this.#sending ??= this.#sendAll().finally(() => this.#sending = null);
  }

  async #sendAll(): Promise<void> {
    for (let calls = 0; calls <= MAX_LINES / LINES_A_CALL; calls++) {
      const batch = this.#lines.read().filter((line) => line.settledAtMs === null).slice(0, LINES_A_CALL);
      const backlog = batch.map((line) => line.deed);
      const answer = backlog.length > 0 &&
        await this.#ask<{ refusals: WordedRefusal[] }>("backlog", { deeds: backlog });
      if (!answer) return;
      // Kept before the lines are marked as sent, so that no crash between the two loses a conflict.
      this.#refusals.change((known) =>
        [...new Map([...known, ...answer.refusals].map((one) => [one.scanId, one])).values()]
          .filter(({ scanId }) => !backlog.some((done) => done.kind === "undo" && done.scanId === scanId))
          .slice(-MAX_REFUSALS)
      );
      this.refusals.value = this.#refusals.read();
      const settledAtMs = this.#nowMs() + CLOCK_DOUBT_MS;
      const sent = new Set(batch.map((line) => line.id));
      this.#edit((lines) => lines.map((line) => sent.has(line.id) ? { ...line, settledAtMs } : line));
    }
  }

  /** Null unless the server answered in time. */
  async #ask<Answer>(path: string, body?: object, patienceMs = PATIENCE_MS): Promise<Answer | null> {
    try {
      const response = await fetch(`${this.url}/${path}`, {
        method: body ? "POST" : "GET",
        body: JSON.stringify(body),
        redirect: "manual",
        signal: timeLimit(patienceMs),
      });
      const answer = response.ok ? await response.json() : null;
      const signedOut = response.type === "opaqueredirect" || response.status === 403 ||
        response.status === 404;
      this.connection.value = response.ok ? "online" : signedOut ? "signed_out" : "offline";
      return answer;
    } catch {
      this.connection.value = "offline";
      return null;
    }
  }
}

/** Of a scan's text and its keys, the one that the server can make more of. */
function clearerText(typed: string, pressed = ""): string {
  const readings = readingsOf(pressed);
  return readings.some(isExact) || (readings.length > 0 && readingsOf(typed).length === 0) ? pressed : typed;
}
