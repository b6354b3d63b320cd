/** A field of a new row has no `old`, one of a deleted row no `new`, and a private one neither. */
export interface Change {
  field: string;
  old?: unknown;
  new?: unknown;
  /** How many items of a long list are left out. */
  more?: number;
}

/** A row of `audit_log`. */
export interface StoredEntry {
  id: number;
  at: Date;
  actor: string;
  action: string;
  kind: string;
  subject: string;
  eventTitle: string | null;
  currency: string | null;
  timeZone: string | null;
  changes: Change[];
}

export interface Entry extends StoredEntry {
  /** How many rows, places or people it is about, if it names none of them. */
  count: number | null;
  /** It stands for all the rows of one large statement. */
  atOnce: boolean;
}

/**
 * Takes the numbers out of an entry. They are stored as fields, whose names a search finds. Release 0.1.0
 * wrote them into English phrases: "150 at once", "party of 2", "3 places" and "…; and 210 more".
 */
export function readEntry(stored: StoredEntry): Entry {
  const { kind, subject, changes } = stored;
  const valueOf = (name: string): unknown => changes.find(({ field }) => field === name)?.new;
  const counting = (count: unknown, rest: Change[] = []): Entry => (
    { ...stored, subject: "", count: Number(count), changes: rest, atOnce: false }
  );

  const rows = changes.length === 0 ? /^(\d+) at once$/.exec(subject)?.[1] : valueOf("at_once");
  if (rows) return { ...counting(rows), atOnce: true };
  if (kind === "waitlist entry") return counting(valueOf("party_of") ?? /\d+/.exec(subject)?.[0]);
  if (kind === "bookings") return counting(subject);
  if (kind === "places") {
    const [, named, more] = /^(.*?)(?:; and (\d+) more)?$/s.exec(String(valueOf("places") ?? ""))!;
    const places = { field: "places", new: named, more: Number(valueOf("and_more") ?? more ?? 0) };
    return counting(parseInt(subject), [places]);
  }
  return { ...stored, count: null, atOnce: false };
}
