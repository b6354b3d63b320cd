import { signal } from "@preact/signals";
import { timeLimit } from "@/browser/time_limit.ts";
import type { ScanOrUndo, WordedRefusal } from "@/lib/door/backlog.ts";
import type { Verdict } from "@/lib/door/check_in.ts";
import type { DoorNews } from "@/lib/door/door_list.ts";
import type { GroupVerdict } from "@/lib/door/group.ts";
import type { Guest, Match, Matches } from "@/lib/door/guests.ts";
import { isExact, readingsOf } from "@/lib/door/keyboard/readings.ts";
import type { Passage } from "@/lib/door/record_scans.ts";
import {
  afterScan,
  type Direction,
  listKey,
  NOT_A_TICKET,
  NOT_ARRIVED,
  type Whereabouts,
} from "@/lib/door/rules.ts";
import { shortCodesIn } from "@/lib/door/short_codes/short_code_list.ts";
import { type JournalLine, randomId, Stored } from "./journal.ts";
import { matchBarcode } from "./match_barcode.ts";
import { type KeptList, loadList, saveList } from "./offline_copy.ts";
import { judge, type Judgement, type Presented } from "./offline_check.ts";
import type { Outcome, Passer } from "./outcome.ts";

export type Connection = "connecting" | "online" | "offline" | "signed_out";

/** `party` is everybody who comes with the scanned ticket, if anybody does. */
type Scanned = Verdict & { party?: Match[] };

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
    do await this.#send(); while (await this.#update());
  }

  /** Says whether the server has more to tell. */
  async #update(): Promise<boolean> {
    const known = this.list.value;
    const versions = `barcodes=${known?.barcodes?.version ?? ""}&shortCodes=${
      known?.shortCodes?.version ?? ""
    }`;
    const news = await this.#ask<DoorNews>(
      `list?since=${known?.atMs ?? ""}&${versions}&addOns=${known?.addOns?.version ?? ""}`,
    );
    if (!news) return false;
    // Going live deletes the test tickets, which no list of changes would show.
    const builds = !news.whole && known?.gate.testMode === news.gate.testMode;
    const admitted = builds ? { ...known.admitted, ...news.admitted } : news.admitted;
    const outside = builds ? { ...known.outside, ...news.outside } : news.outside;
    const passes = builds ? { ...known.passes, ...news.passes } : news.passes;
    const barcodes = news.barcodesVersion ? news.barcodes ?? known?.barcodes : undefined;
    const added = news.shortCodes;
    const shortCodes = added &&
      { ...added, entries: (added.whole ? "" : known?.shortCodes?.entries ?? "") + added.entries };
    const list = {
      ...news,
      addOns: news.addOns && { ...known?.addOns, ...news.addOns },
      admitted,
      outside,
      passes,
      barcodes,
      shortCodes,
      clockOffsetMs: news.nowMs - Date.now(),
    };
    this.list.value = list;
    await saveList(this.url, list, known);
    this.#edit((lines) =>
      lines.filter(({ settledAtMs }) => settledAtMs === null || settledAtMs >= list.atMs)
    );
    return added?.hasMore ?? false;
  }

  async check(shown: Presented, direction: Direction): Promise<Outcome & { party?: Match[] }> {
    if ("code" in shown && shown.code.length > MAX_CODE_LENGTH) {
      return { kind: "refused", objection: NOT_A_TICKET, guest: null, offline: false };
    }
    const passage = this.#begin(direction);
    // Judged before asking: should the answer be lost, a later list may hold this very scan.
    const own = this.#judge(shown, passage);
    const ask = !own || this.#mayAsk([own.ticketId]);
    const scan = "code" in shown ? { code: own?.code ?? clearerText(shown.code, shown.pressed) } : shown;
    const body = { ...scan, scanId: passage.scanId };
    const path = direction === "in" ? "scans" : "scans?direction=out";
    const verdict = ask ? await this.#ask<Scanned>(path, body, SCAN_PATIENCE_MS) : null;
    if (verdict) {
      const { objection, guest, party } = verdict;
      if (objection) return { kind: "refused", objection, guest, offline: false, party };
      return {
        ...this.#pass(
          passage,
          [{ ticketId: guest!.ticketId, guest, before: verdict.before ?? NOT_ARRIVED }],
          true,
        ),
        party,
      };
    }
    if (!own) {
      return {
        kind: "unchecked",
        mayBeBarcode: "code" in shown && this.#mayBeUnlisted(shown.code, shown.pressed),
      };
    }
    const key = listKey(own.ticketId ?? "");
    const addOns = this.list.value?.addOns?.groups?.find(({ tickets }) => tickets.includes(key))?.addOns;
    const passer = { ticketId: own.ticketId ?? "", guest: null, addOns, before: own.before ?? NOT_ARRIVED };
    if (!own.objection) return this.#pass(passage, [passer], false);
    const offline = this.connection.value !== "online";
    const inDoubt = offline && own.objection.reason === "already_checked_in" &&
      this.list.value?.gate.allowReentry;
    return {
      kind: "refused",
      objection: own.objection,
      guest: null,
      offline,
      doubtful: inDoubt ? passer : undefined,
    };
  }

  /** For members of one party. Should the network fail after they were listed, the device records each. */
  async checkGroup(members: Guest[], direction: Direction): Promise<Outcome> {
    const passage = this.#begin(direction);
    const only = members.map((member) => member.ticketId);
    const own = members.map((guest) => ({
      guest,
      judged: this.#judge({ ticketId: guest.ticketId }, passage),
    }));
    const body = { ticketId: only[0], only, direction, scanId: passage.scanId };
    const verdict = this.#mayAsk(only)
      ? await this.#ask<GroupVerdict>("groups", body, 2 * SCAN_PATIENCE_MS)
      : null;
    if (!verdict && !own[0].judged) return { kind: "unchecked" };
    const refused = verdict?.refused ??
      own.flatMap(({ guest, judged }) => judged?.objection ? [{ guest, objection: judged.objection }] : []);
    const passed = new Set(
      (verdict?.passed ?? own.filter(({ judged }) => !judged?.objection).map(({ guest }) => guest))
        .map((guest) => guest.ticketId),
    );
    const passers = members.filter(({ ticketId }) => passed.has(ticketId)).map((guest) => (
      {
        ticketId: guest.ticketId,
        guest,
        before: { admittedAtMs: guest.admittedAtMs, leftAtMs: guest.leftAtMs },
      }
    ));
    if (passers.length === 0) return { kind: "refused", ...refused[0], offline: !verdict };
    return { ...this.#pass(passage, passers, verdict !== null), refused };
  }

  /** Staff take a guest's word for having gone out. If no door scanned them out, that becomes a conflict. */
  letBackIn(passer: Passer): Outcome {
    return this.#pass(this.#begin("in"), [passer], false);
  }

  /** Takes effect here at once, and on the server as soon as it can be reached. */
  undo(passers: Passer[], scanId: string | null): Promise<void> {
    this.#write(passers.map(({ ticketId, before }) => [{ kind: "undo", scanId, ticketId }, before]), false);
    return this.#send();
  }

  /** Whether what was typed or scanned is written as a short code, or is the old barcode of one of this event's tickets. */
  knowsBarcode(typed: string, pressed: string): boolean {
    const barcodes = this.list.value?.barcodes;
    return isShortCode(typed, pressed) || (!!barcodes && matchBarcode(barcodes, [typed, pressed]) !== null);
  }

  /** Null without a network: names are not kept on the device. */
  find(query: string, after = ""): Promise<Matches | null> {
    return this.#ask(`guests?q=${encodeURIComponent(query)}&after=${after}`, undefined, 2 * SCAN_PATIENCE_MS);
  }

  dismissRefusals(): void {
    this.#refusals.change(() => []);
    this.refusals.value = [];
  }

  #mayBeUnlisted(typed: string, pressed = ""): boolean {
    const list = this.list.value;
    return !!list && (!!list.barcodes || isShortCode(typed, pressed));
  }

  #nowMs(): number {
    return Date.now() + (this.list.value?.clockOffsetMs ?? 0);
  }

  #begin(direction: Direction): Passage {
    return { scanId: randomId(), direction, atMs: this.#nowMs() };
  }

  #judge(shown: Presented, { atMs, direction }: Passage): Judgement | null {
    const [list, lines] = [this.list.value, this.#lines.read()];
    return list && lines.length < MAX_LINES ? judge(list, lines, shown, atMs, direction) : null;
  }

  /** The server cannot judge a ticket until it has heard what this door did with it. */
  #mayAsk(ticketIds: (string | undefined)[]): boolean {
    return ["online", "connecting"].includes(this.connection.value) &&
      !this.#lines.read().some((line) => line.settledAtMs === null && ticketIds.includes(line.deed.ticketId));
  }

  #pass(passage: Passage, passers: Passer[], settled: boolean): Outcome & { kind: "admitted" } {
    const { scanId, direction, atMs } = passage;
    const kind = direction === "in" ? "entry" : "exit";
    this.#write(
      passers.map((
        { ticketId, before },
      ) => [{ kind, scanId, ticketId, atMs }, afterScan(before, direction, atMs)]),
      settled,
    );
    const offline = !settled && this.connection.value !== "online";
    return { kind: "admitted", admission: { ...passage, passers }, offline };
  }

  #write(done: [ScanOrUndo, Whereabouts][], settled: boolean): void {
    const settledAtMs = settled ? this.#nowMs() + CLOCK_DOUBT_MS : null;
    this.#edit((
      lines,
    ) => [...lines, ...done.map(([deed, outcome]) => ({ id: randomId(), deed, outcome, settledAtMs }))]);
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
        [...new Map([...known, ...answer.refusals].map((one) => [refusalKey(one), one])).values()]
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

/** A group's tickets share one scan. */
export function refusalKey({ scanId, guest }: WordedRefusal): string {
  return `${scanId} ${guest?.ticketId}`;
}

function isShortCode(...texts: string[]): boolean {
  return texts.some((text) => shortCodesIn(text).length > 0);
}

/** Of a scan's text and its keys, the one that the server can make more of. */
function clearerText(typed: string, pressed = ""): string {
  if (isShortCode(pressed) && !isShortCode(typed) && typed.length === pressed.length) return pressed;
  const readings = readingsOf(pressed);
  return readings.some(isExact) || (readings.length > 0 && readingsOf(typed).length === 0) ? pressed : typed;
}
