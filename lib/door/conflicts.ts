import type { Message } from "@/lib/i18n/message.ts";
import type { Actor, Database } from "@/lib/platform/database.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import type { Labelled } from "@/lib/venues/place_label.ts";
import { type Objection, objectionText } from "./objection.ts";

/** Somebody whom a door let in while it was offline, and should not have. */
export interface Conflict {
  number: number;
  scannedAt: Date;
  actor: string;
  message: Message;
  reviewed: boolean;
  /** Both are null for a ticket that does not exist. */
  reference: string | null;
  place: Labelled | null;
}

const PAGE_SIZE = 50;

/** The latest first. `after` is a conflict's number. */
export async function listConflicts(
  { sql }: Database,
  eventId: number,
  after?: number,
): Promise<Paged<Conflict>> {
  const rows = await sql<(Omit<Conflict, "message"> & { conflict: Objection })[]>`
    select s.number, s.scanned_at, s.actor, s.conflict, s.reviewed, o.reference,
      case when t.id is not null then json_build_object('section', t.section, 'row', t."row", 'number', t.number)
      end as place
    from scans s left join tickets t on t.id = s.ticket_id left join orders o on o.id = t.order_id
    where s.event_id = ${eventId} and s.conflict is not null and not s.undone
      ${after === undefined ? sql`` : sql`and s.number < ${after}`}
    order by s.number desc limit ${PAGE_SIZE + 1}`;
  const conflicts = rows.map(({ conflict, ...row }) => ({ ...row, message: objectionText(conflict) }));
  return toPage(conflicts, PAGE_SIZE, (last) => String(last.number));
}

/** Takes an event's conflicts off the dashboard, as far as the one numbered `latest`. */
export function reviewConflicts(db: Database, actor: Actor, eventId: number, latest: number): Promise<void> {
  return db.transaction({ actor }, async (tx) => {
    const { count } = await tx`
      update scans set reviewed = true
      where event_id = ${eventId} and conflict is not null and not reviewed and number <= ${latest}`;
    if (count > 0) {
      await recordAct(tx, { action: "reviewed", kind: "door conflicts", subject: `${count}`, eventId });
    }
  });
}
