import type { DoorList } from "@/lib/door/door_list.ts";
import type { Objection } from "@/lib/door/objection.ts";
import { listKey, NOT_A_TICKET, objectToClaims, objectToTicket, objectToTime } from "@/lib/door/rules.ts";
import { sum } from "@/lib/platform/money.ts";
import type { JournalLine } from "./journal.ts";
import { verifyCode } from "./verify_code.ts";

/** A code as it was read, with the keys that a handheld scanner pressed for it, or a guest found by name. */
export type Presented = { code: string; pressed?: string } | { ticketId: string };

/** `code` is the true one, whatever was typed. */
export type Judgement =
  & { code?: string }
  & ({ objection: Objection; ticketId?: string } | { objection: null; ticketId: string });

/** What the server would say, as far as the list and this door's own scans can tell. Null if they cannot. */
export function judge(
  list: DoorList,
  lines: JournalLine[],
  shown: Presented,
  atMs: number,
): Judgement | null {
  const found = "code" in shown
    ? readCode(list, [shown.code, shown.pressed ?? ""])
    : { ...shown, objection: null };
  if (!found || found.objection) return found;
  const key = listKey(found.ticketId);
  const own = ownChanges(lines);
  const voidReason = list.voided[key] ?? null;
  const admittedAtMs = (own.has(key) ? own.get(key) : list.admitted[key]) ?? null;
  const state = { status: voidReason === null ? "valid" : "void", voidReason, admittedAtMs } as const;
  const objection = objectToTicket(list.gate, state) ?? objectToTime(list.gate, atMs);
  return objection ? { ...found, objection } : found;
}

/** At all doors, when the list was made. */
export function countAdmitted({ admitted, voided }: DoorList): number {
  return Object.keys(admitted).filter((key) => admitted[key] !== null && !(key in voided)).length;
}

/** What this door's scans add to that count. */
export function countSince({ admitted, voided }: DoorList, lines: JournalLine[]): number {
  const changes = [...ownChanges(lines)].filter(([key]) => !(key in voided));
  return sum(changes.map(([key, atMs]) => Number(atMs !== null) - Number(Boolean(admitted[key]))));
}

function ownChanges(lines: JournalLine[]): Map<string, number | null> {
  return new Map(lines.map(({ deed }) => [listKey(deed.ticketId), deed.kind === "entry" ? deed.atMs : null]));
}

function readCode({ keys, gate }: DoorList, texts: string[]): Judgement | null {
  const found = verifyCode(keys, texts);
  if (found === "unclear") return null;
  if (found === "not_a_ticket") return { objection: NOT_A_TICKET };
  const { code, claims } = found;
  const objection = objectToClaims(gate, claims);
  return objection ? { code, objection } : { code, objection, ticketId: claims.jti };
}
