import { randomInt } from "node:crypto";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import type { Promo } from "./promo_use.ts";

export const MAX_BATCH_SIZE = 10_000;

/** Without the letters and digits that are misread for each other, and without vowels, so that none spells a word. */
const ALPHABET = "23456789BCDFGHJKMNPQRSTVWXZ";
const GROUPS = 3;
const GROUP_LENGTH = 4;
/** What a code of a batch has after the batch's own. */
export const SUFFIX_LENGTH = GROUPS * (GROUP_LENGTH + 1);

const PAGE_SIZE = 2_000;

export interface BatchCode {
  id: number;
  code: string;
  /** That of the real order that has spent it. */
  reference: string | null;
}

/** Gives a new batch its single-use codes, each with the batch's terms and 57 random bits. */
export async function fillBatch(tx: Tx, { id, code, batchSize }: Promo): Promise<void> {
  const codes = new Set<string>();
  while (codes.size < batchSize!) codes.add([code, ...Array.from({ length: GROUPS }, randomGroup)].join("-"));
  await unaudited(tx, () =>
    tx`
      insert into promos (batch_id, code, max_orders, event_id, show_id, percent_off, amount_off, currency, presale,
        starts_at, ends_at, max_tickets)
      select id, made, 1, event_id, show_id, percent_off, amount_off, currency, presale, starts_at, ends_at, max_tickets
      from promos, unnest(${[...codes]}::text[]) as made where id = ${id}`);
}

/** Locks the codes in id order, as checkouts do. */
export async function endBatch(tx: Tx, id: number): Promise<void> {
  await unaudited(tx, () =>
    tx`
      update promos set ends_at = least(ends_at, now())
      where id in (select id from promos where batch_id = ${id} order by id for no key update)`);
}

export async function listBatchCodes(
  sql: Reader,
  id: number,
  after: string | null,
): Promise<Paged<BatchCode>> {
  const codes = await sql<BatchCode[]>`
    select id, code, case when orders_used > test_orders_used then (
        select reference from order_parts p join orders o on o.id = p.order_id
        where promo_id = promos.id and not o.test_mode and p.status not in ('cancelled', 'dropped') limit 1)
      end as reference
    from promos where batch_id = ${id} and id > ${Number(after)} order by id limit ${PAGE_SIZE + 1}`;
  return toPage(codes, PAGE_SIZE, (last) => String(last.id));
}

function randomGroup(): string {
  return Array.from({ length: GROUP_LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
}

/** The batch's own entry in the audit log stands for its codes, which are secrets. */
async function unaudited(tx: Tx, work: () => Promise<unknown>): Promise<void> {
  const [{ actor }] = await tx<{ actor: string }[]>`
    select coalesce(current_setting('usher.actor', true), '') as actor`;
  await tx`select set_config('usher.actor', '', true)`;
  await work();
  await tx`select set_config('usher.actor', ${actor}, true)`;
}
