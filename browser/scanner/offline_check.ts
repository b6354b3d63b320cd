import { compactVerify, createLocalJWKSet, importJWK } from "jose";
import type { DoorList } from "@/lib/door/door_list.ts";
import type { Objection } from "@/lib/door/objection.ts";
import { listKey, NOT_A_TICKET, objectToClaims, objectToTicket, objectToTime } from "@/lib/door/rules.ts";
import { sum } from "@/lib/platform/money.ts";
import type { TicketClaims } from "@/lib/tickets/codes.ts";
import type { JournalLine } from "./journal.ts";

/** A code as it was read, or a guest found by name. */
export type Presented = { code: string } | { ticketId: string };

export type Judgement = { objection: Objection; ticketId?: string } | { objection: null; ticketId: string };

/** Ed25519 needs a recent browser and a page served over HTTPS. */
export function canVerify({ keys }: DoorList): Promise<boolean> {
  return Promise.all(keys.map((key) => importJWK(key))).then(() => true, () => false);
}

/** What the server would say, as far as the list and this door's own scans can tell. */
export async function judge(
  list: DoorList,
  lines: JournalLine[],
  shown: Presented,
  atMs: number,
): Promise<Judgement> {
  const found = "code" in shown ? await readCode(list, shown.code) : { ...shown, objection: null };
  if (found.objection) return found;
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

async function readCode({ keys, gate }: DoorList, code: string): Promise<Judgement> {
  try {
    const { payload } = await compactVerify(code.trim(), createLocalJWKSet({ keys }), {
      algorithms: ["EdDSA"],
    });
    const claims: TicketClaims = JSON.parse(new TextDecoder().decode(payload));
    const objection = objectToClaims(gate, claims);
    return objection ? { objection } : { objection, ticketId: claims.jti };
  } catch {
    return { objection: NOT_A_TICKET };
  }
}
