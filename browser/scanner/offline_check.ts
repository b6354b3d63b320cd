import type { DoorList } from "@/lib/door/door_list.ts";
import { readingsOf } from "@/lib/door/keyboard/readings.ts";
import type { Objection } from "@/lib/door/objection.ts";
import {
  type Direction,
  isInside,
  isPass,
  listKey,
  NOT_A_TICKET,
  objectToClaims,
  objectToScan,
  type Whereabouts,
} from "@/lib/door/rules.ts";
import { shortCodesIn } from "@/lib/door/short_codes/short_code_list.ts";
import type { JournalLine } from "./journal.ts";
import { matchBarcode, matchShortCode } from "./match_barcode.ts";
import { verifyCode } from "./verify_code.ts";

/** A code as it was read, with the keys that a handheld scanner pressed for it, or a guest found by name. */
export type Presented = { code: string; pressed?: string } | { ticketId: string };

/** `code` is the true one, whatever was typed. `before` is where the guest was, as far as this device knows. */
export type Judgement =
  & { code?: string; before?: Whereabouts }
  & ({ objection: Objection; ticketId?: string } | { objection: null; ticketId: string });

export interface Heads {
  admitted: number;
  inside: number;
}

/** What the server would say, as far as the list and this door's own scans can tell. Null if they cannot. */
export function judge(
  list: DoorList,
  lines: JournalLine[],
  shown: Presented,
  atMs: number,
  direction: Direction = "in",
): Judgement | null {
  const found = "code" in shown
    ? readCode(list, [shown.code, shown.pressed ?? ""])
    : { code: undefined, ticketIds: [shown.ticketId] };
  if (!found) return null;
  if ("objection" in found) return found;
  const each = found.ticketIds.map((ticketId) => judgeTicket(list, lines, ticketId, atMs, direction));
  // Tickets that share a barcode pass in turn, and the first to come in are those who went out.
  const passing = each.filter(({ objection }) => !objection);
  const meant = passing.find(({ before }) => before!.admittedAtMs !== null) ?? passing[0] ?? each[0];
  return found.code === undefined ? meant : { code: found.code, ...meant };
}

function judgeTicket(
  list: DoorList,
  lines: JournalLine[],
  ticketId: string,
  atMs: number,
  direction: Direction,
): Judgement {
  const key = listKey(ticketId);
  const before = ownChanges(lines).get(key) ?? listed(list, key);
  const voidReason = list.voided[key] ?? null;
  const status = voidReason !== null ? "void" : list.unpaid?.includes(key) ? "pending" : "valid";
  const objection = objectToScan(list.gate, { status, voidReason, ...before }, direction, atMs);
  // Whoever is leaving has come in, perhaps by a door that this one has not heard from.
  if (!objection || objection.reason === "not_in") return { ticketId, before, objection: null };
  return { ticketId, before, objection };
}

/** At all doors, when the list was made. */
export function countListed(list: DoorList): Heads {
  return count(
    Object.keys(list.admitted).filter((key) => !(key in list.voided)).map((key) => listed(list, key)),
  );
}

/** What this door's scans add to those counts. */
export function countSince(list: DoorList, lines: JournalLine[]): Heads {
  const changes = [...ownChanges(lines)].filter(([key]) => !(key in list.voided));
  const before = count(changes.map(([key]) => listed(list, key)));
  const after = count(changes.map(([, now]) => now));
  return { admitted: after.admitted - before.admitted, inside: after.inside - before.inside };
}

function count(guests: Whereabouts[]): Heads {
  return {
    admitted: guests.filter(({ admittedAtMs }) => admittedAtMs !== null).length,
    inside: guests.filter(isInside).length,
  };
}

function listed({ admitted, outside }: DoorList, key: string): Whereabouts {
  return { admittedAtMs: admitted[key] ?? null, leftAtMs: outside?.[key] ?? null };
}

function ownChanges(lines: JournalLine[]): Map<string, Whereabouts> {
  return new Map(lines.map(({ deed, outcome }) => [
    listKey(deed.ticketId),
    outcome ?? { admittedAtMs: deed.kind === "undo" ? null : deed.atMs, leftAtMs: null },
  ]));
}

function readCode(
  { keys, gate, passes, barcodes, shortCodes }: DoorList,
  texts: string[],
): { code?: string; objection: Objection } | { code: string; ticketIds: string[] } | null {
  const numbers = [...new Set(texts.flatMap(shortCodesIn))];
  // An unknown number may have been sold since the list was made, so it is not called forged.
  if (numbers.length > 0) {
    const match = shortCodes && matchShortCode(shortCodes, numbers);
    if (!match) return barcodes ? matchBarcode(barcodes, texts) : null;
    const [id] = match.ticketIds;
    // An id starts with its event's, and a pass's with that of none.
    const ticketId = parseInt(id.slice(0, 8), 16) === gate.eventId ? id : passes?.[listKey(id)];
    return ticketId ? { code: match.code, ticketIds: [ticketId] } : null;
  }
  const found = verifyCode(keys, texts);
  if (found === "unclear") return null;
  if (found === "not_a_ticket") {
    // An unknown barcode may have been imported since the list was made, so it is not called forged.
    const isSigned = texts.some((text) => readingsOf(text).length > 0);
    return barcodes && !isSigned ? matchBarcode(barcodes, texts) : { objection: NOT_A_TICKET };
  }
  const { code, claims } = found;
  const objection = objectToClaims(gate, claims);
  if (objection) return { code, objection };
  // A pass that the list lacks may have been sold since, so it is not turned away.
  const ticketId = isPass(claims) ? passes?.[listKey(claims.jti)] : claims.jti;
  return ticketId ? { code, ticketIds: [ticketId] } : null;
}
