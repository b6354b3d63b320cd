import { getBrand } from "@/lib/brand/brand.ts";
import { getMailPause, type MailPause } from "@/lib/mail/pause.ts";
import type { Flag } from "@/lib/orders/flags.ts";
import { countBookings } from "@/lib/orders/open_bookings.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { may, type Staff } from "@/lib/staff/staff.ts";
import { type EventSales, listUpcoming } from "./event_sales.ts";
import { type Freshness, readFreshness } from "./refresh.ts";
import { among } from "./scope.ts";

export interface FlaggedOrder {
  reference: string;
  /** Empty for a part with no event. */
  title: string;
  /** Null for a reservation whose confirming link could not be mailed. */
  flag: Flag | null;
  /** How many are flagged in all. */
  total: number;
}

export interface DoorTrouble {
  slug: string;
  title: string;
  conflicts: number;
}

/** How far a new installation has come. */
export interface Progress {
  hasVenue: boolean;
  hasEvent: boolean;
  hasName: boolean;
  hasDemo: boolean;
}

/** Only what this person's role and events allow. */
export interface Dashboard {
  events: EventSales[];
  moreEvents: boolean;
  freshness: Freshness | null;
  flagged: FlaggedOrder[];
  overdueBookings: number;
  doorTrouble: DoorTrouble[];
  mailPause: MailPause | null;
  /** Null for all but owners, since only they can take every step. */
  progress: Progress | null;
}

const MAX_LISTED = 8;

export async function getDashboard(platform: Platform, staff: Staff): Promise<Dashboard> {
  const hasName = (await getBrand(platform)).version > 0;
  const mailPause = may(staff, "box_office") ? await getMailPause(platform) : null;
  const { eventIds } = staff;
  const manages = may(staff, "manager");
  return await platform.db.transaction({ snapshot: true }, async (tx) => {
    const { items, next } = await listUpcoming(tx, { eventIds, drafts: manages }, null, MAX_LISTED);
    return {
      events: items,
      moreEvents: next !== null,
      freshness: await readFreshness(tx),
      flagged: may(staff, "box_office") ? await listFlagged(tx, eventIds, !platform.config.SMTP_URL) : [],
      overdueBookings: may(staff, "box_office") ? (await countBookings(tx, eventIds)).overdue : 0,
      doorTrouble: manages ? await listDoorTrouble(tx, eventIds) : [],
      mailPause,
      progress: may(staff, "owner") ? { ...await readProgress(tx), hasName } : null,
    };
  });
}

/** Each order once, however many of its parts need attention. */
export function listFlagged(
  tx: Tx,
  eventIds: number[] | null,
  withoutMail: boolean,
): Promise<FlaggedOrder[]> {
  return tx<FlaggedOrder[]>`
    select (select reference from orders where id = order_id), coalesce(title, '') as title, flag, count(*) over () as total
    from (
      select distinct on (p.number) p.number, p.order_id, e.title, p.flag from (
        select order_id, event_id, number, flag from order_parts where flag is not null
        union all
        select p.order_id, p.event_id, p.number, null
        from orders o join payment_requests r on r.order_id = o.id join order_parts p on p.order_id = o.id
        where ${withoutMail}::boolean and o.status = 'pending' and p.status = 'pending' and o.pay_by > now()
          and r.email_key is not null
      ) as p left join events e on e.id = p.event_id
      where ${among(tx, eventIds)} order by p.number, p.flag is null, e.starts_at
    ) as flagged order by number desc limit ${MAX_LISTED}`;
}

function listDoorTrouble(tx: Tx, eventIds: number[] | null): Promise<DoorTrouble[]> {
  return tx<DoorTrouble[]>`
    select e.slug, e.title, count(*) as conflicts from scans s join events e on e.id = s.event_id
    where s.conflict is not null and not s.undone and not s.reviewed and ${among(tx, eventIds)}
    group by e.id order by e.starts_at desc limit ${MAX_LISTED}`;
}

async function readProgress(tx: Tx): Promise<Omit<Progress, "hasName">> {
  const [progress] = await tx<Omit<Progress, "hasName">[]>`
    select exists (select from venues where not demo) as has_venue,
      exists (select from events where not demo) as has_event,
      exists (select from events where demo) as has_demo`;
  return progress;
}
