import type { Event } from "@/lib/events/event.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { holdersOf } from "./holders.ts";

export type MailingKind = "message" | "change" | "cancellation" | "reminder";

/** The others are told by each order's own mail. */
export function hasOwnMail(kind: MailingKind): boolean {
  return kind === "message" || kind === "reminder";
}

interface NewMailing {
  kind: MailingKind;
  /** All in one mode. */
  events: Pick<Event, "id" | "testMode">[];
  subject?: string;
  body?: string;
}

/**
 * Notes, under the transaction's actor, what the events' holders are being told and who they are at this
 * moment. Null, and nothing is noted, if there are none.
 */
export async function recordMailing(
  tx: Tx,
  { kind, events, subject = "", body = "" }: NewMailing,
): Promise<string | null> {
  const id = crypto.randomUUID();
  const eventIds = events.map((event) => event.id).sort((a, b) => a - b);
  // A change keeps only those to be rung. A cancellation keeps everybody, since their tickets are about to go.
  const [{ noted }] = await tx<{ noted: boolean }[]>`
    with holders as materialized (${holdersOf(tx, eventIds)}), mailing as (
      insert into mailings (id, kind, event_ids, test_mode, subject, body, sent_by)
      select ${id}, ${kind}, ${eventIds}::int[], ${events[0].testMode}, ${subject}, ${body},
        current_setting('usher.actor')
      where exists (select from holders)
    ), recipients as (
      insert into mailing_recipients (mailing_id, number, event_ids, ticket_ids, state)
      select ${id}, row_number() over (), event_ids, ticket_ids,
        case when has_address then ${hasOwnMail(kind) ? "new" : "by_order"} else 'no_address' end
      from holders where not (has_address and ${kind === "change"}::boolean)
    )
    select exists (select from holders) as noted`;
  return noted ? id : null;
}

/** For a locked event whose start or venue is changing. Its orders' own mail tells those who have an address. */
export async function recordChange(tx: Tx, event: Pick<Event, "id" | "testMode">): Promise<void> {
  await recordMailing(tx, { kind: "change", events: [event] });
}
