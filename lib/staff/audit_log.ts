import type { Tx } from "@/lib/platform/database.ts";

const MAX_PLACES_NAMED = 40;

/** Something that staff did, which no trigger can see. `audit_wording/kinds.ts` words its kind and action. */
export interface Act {
  action: string;
  kind: string;
  /** A name, a reference or a number, and never words of our own. */
  subject: string;
  eventId?: number;
  /** Never a secret, the id of a hold or an order, or a buyer's name or address. */
  details?: Record<string, string | number>;
}

/** Records the act under the transaction's actor. Without one it does nothing. */
export async function recordAct(
  tx: Tx,
  { action, kind, subject, eventId, details = {} }: Act,
): Promise<void> {
  const changes = Object.entries(details).map(([field, value]) => ({ field, new: value }));
  await tx`select audit_entry(${action}, ${kind}, ${subject}, ${eventId ?? null}::int, ${tx.json(changes)})`;
}

/** One entry however many places. A trigger on `places` would tax every sale, so this is called instead. */
export async function recordBlocking(
  tx: Tx,
  eventId: number,
  blocked: boolean,
  labels: string[],
): Promise<void> {
  if (labels.length === 0) return;
  const named = [...new Set(labels.slice(0, MAX_PLACES_NAMED))].join("; ");
  const unnamed = labels.length - MAX_PLACES_NAMED;
  await recordAct(tx, {
    action: blocked ? "blocked" : "released",
    kind: "places",
    subject: String(labels.length),
    eventId,
    details: { places: named, ...unnamed > 0 && { and_more: unnamed } },
  });
}
