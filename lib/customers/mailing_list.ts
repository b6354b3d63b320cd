import type { Actor, Database, Reader } from "@/lib/platform/database.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { catchUpFully } from "./catch_up.ts";
import type { Consent } from "./consent.ts";
import type { Customer } from "./customer.ts";
import { type CustomerFilter, passes } from "./find_customers.ts";

const PAGE_SIZE = 1_000;

/** With their latest agreement, while it stands. */
export interface ListedCustomer extends Customer {
  agreedAt: Date | null;
  source: Consent["source"] | null;
  detail: string | null;
  wording: string | null;
}

/** Brings the records up to date, notes the download, and gives the way to read each page. */
export async function openList(
  db: Database,
  actor: Actor,
  filter: CustomerFilter,
): Promise<(after: string | null) => Promise<Paged<ListedCustomer>>> {
  await catchUpFully(db);
  await db.transaction(
    { actor },
    (tx) => recordAct(tx, { action: "downloaded", kind: "customers", subject: "" }),
  );
  const { sql } = db;
  return async (after) => {
    const rows = await sql<ListedCustomer[]>`
      select c.*, a.at as agreed_at, a.source, a.detail, a.wording
      from (
        select * from customers c where id > ${Number(after)} and ${passes(sql, filter)}
        order by id limit ${PAGE_SIZE + 1}) as c
      left join lateral (
        select * from consents where customer_id = c.id and act = 'agreed' and c.news = 'agreed'
        order by at desc nulls last, id desc limit 1) as a on true
      order by c.id`;
    return toPage(rows, PAGE_SIZE, ({ id }) => String(id));
  };
}

/** Of the records made so far. */
export async function countListed(sql: Reader, filter: CustomerFilter): Promise<number> {
  return (await sql<{ count: number }[]>`select count(*) from customers c where ${passes(sql, filter)}`)[0]
    .count;
}

export interface ListChoices {
  shows: { id: string; title: string }[];
  genres: string[];
}

/** The shows and genres that the list can be narrowed to, the latest shows first. */
export async function listChoices(sql: Reader): Promise<ListChoices> {
  const shows = await sql<ListChoices["shows"]>`
    select s.id, s.title from shows s join events e on e.show_id = s.id where not e.test_mode
    group by s.id order by max(e.starts_at) desc limit 500`;
  const genres = await sql<{ genre: string }[]>`
    select min(genre) as genre from events where genre <> '' and not test_mode group by lower(genre) order by 1`;
  return { shows, genres: genres.map(({ genre }) => genre) };
}
