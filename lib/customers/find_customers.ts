import type { PendingQuery, Row } from "postgres";
import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import { digitsOf } from "@/lib/orders/phone.ts";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { normalizeAddress } from "@/lib/platform/email_address.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { nameHasWords, readNameWords } from "@/lib/platform/name_search.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { catchUpNow } from "./catch_up.ts";
import type { Customer } from "./customer.ts";

type Fragment = PendingQuery<Row[]>;

const PAGE_SIZE = 50;
const MIN_PHONE_DIGITS = 3;
/** From here on, what was typed may be a whole number, dialled in another way than the stored one. */
const WHOLE_PHONE_DIGITS = 7;
const SERIAL = /^[1-9]\d{0,8}$/;

export const customerFilterSchema = z.object({
  marketing: z.enum(["true", "false"], rule("Give true or false.")).optional().describe(
    "true for those who agreed to news and have an address, false for all others",
  ),
  show: z.string().refine(isUuid, rule("Give the id of a show.")).optional().describe(
    "Those who bought for the show with this id",
  ),
  genre: lineSchema.optional().describe("Those who bought for this genre"),
});

export const customerSearchSchema = customerFilterSchema.extend({
  q: lineSchema.optional().describe(
    "Letters of a name or an organisation, the start of an email address, or the end of a phone number",
  ),
  after: z.string().regex(SERIAL, rule("This is not a page of this list.")).optional(),
});

export type CustomerFilter = z.output<typeof customerFilterSchema>;

export interface FoundCustomer extends Customer {
  /** Without those that ended unpaid. */
  orderCount: number;
}

export interface FoundCustomers extends Paged<FoundCustomer> {
  /** False while records are still being made from many orders. */
  complete: boolean;
}

/** By name, and first those in which a word starts with what was typed. */
export async function findCustomers(
  db: Database,
  { q, after, ...filter }: z.output<typeof customerSearchSchema>,
  size = PAGE_SIZE,
): Promise<FoundCustomers> {
  const complete = await catchUpNow(db, q ? (sql) => orderMatches(sql, q) : undefined);
  const { sql } = db;
  const [word = ""] = readNameWords(q ?? "");
  const rank = (): Fragment =>
    sql`strpos(' ' || spellings, ' ' || (select plain_name(${word}::text))) = 0, spellings = '', spellings, id`;
  const rows = await sql<FoundCustomer[]>`
    select c.*, ${orderCount(sql)} as order_count from (
      select * from customers c
      where ${q ? customerMatches(sql, q) : sql`true`} and ${passes(sql, filter)}
        and ${
    after ? sql`(${rank()}) > (select ${rank()} from customers where id = ${Number(after)})` : sql`true`
  }
      order by ${rank()} limit ${size + 1}
    ) as c order by ${rank()}`;
  return { ...toPage(rows, size, ({ id }) => String(id)), complete };
}

/** Of the customer `c`. */
export function orderCount(sql: Reader): Fragment {
  return sql`(
    select count(*) from customer_orders l join orders o on o.id = l.order_id
    where l.customer_id = c.id and (o.status <> 'cancelled' or o.paid_at is not null))`;
}

/** A condition on the customer `c`. */
export function passes(sql: Reader, { marketing, show, genre }: CustomerFilter): Fragment {
  const listed = marketing ? sql`(c.news = 'agreed' and c.email <> '') = ${marketing === "true"}` : sql`true`;
  if (!show && !genre) return listed;
  return sql`${listed} and exists (
    select from customer_orders l join order_parts p using (order_id) join events e on e.id = p.event_id
    where l.customer_id = c.id and p.status = 'paid'
      and ${show ? sql`e.show_id = ${show}` : sql`true`}
      and ${genre ? sql`lower(e.genre) = lower(${genre}::text)` : sql`true`})`;
}

function customerMatches(sql: Reader, typed: string): Fragment {
  const { words, address, digits } = read(typed);
  const keyed = (condition: Fragment): Fragment =>
    sql`c.id in (select customer_id from customer_keys where ${condition})`;
  return anyOf(sql, [
    words.length > 0 && nameHasWords(sql, sql`c.spellings`, words),
    address && keyed(sql`kind = 'email' and ${startsWith(sql, sql`key`, address)}`),
    digits && sql`c.digits like ${`%${digits}`}`,
    digits.length >= WHOLE_PHONE_DIGITS &&
    sql`length(ltrim(c.digits, '0')) >= ${WHOLE_PHONE_DIGITS} and ${digits} like '%' || ltrim(c.digits, '0')`,
    // A number that they had before a merge or a change.
    digits && keyed(sql`kind = 'caller' and split_part(key, ' ', 1) like ${`%${digits}`}`),
  ]);
}

/** The orders `o` that a search would find the customers of. */
function orderMatches(sql: Reader, typed: string): Fragment {
  const { words, address, digits } = read(typed);
  return anyOf(sql, [
    words.length > 0 && nameHasWords(sql, sql`o.name_spellings`, words),
    address && startsWith(sql, sql`o.email`, address),
    digits && sql`o.phone <> '' and strpos(phone_digits(o.phone), ${digits}) > 0`,
  ]);
}

function read(typed: string): { words: string[]; address: string; digits: string } {
  const all = /^[\d\s\p{Pd}+().\/]+$/u.test(typed) ? digitsOf(typed.replace("(0)", "")) : "";
  const digits = all.length < WHOLE_PHONE_DIGITS ? all : all.replace(/^0+/, "").slice(-9);
  return {
    words: readNameWords(typed),
    address: /^\S{3,}$/.test(typed) ? normalizeAddress(typed) : "",
    digits: digits.length < MIN_PHONE_DIGITS ? "" : digits,
  };
}

function startsWith(sql: Reader, column: Fragment, start: string): Fragment {
  return sql`${column} between ${start}::text and ${start}::text || chr(1114111)`;
}

function anyOf(sql: Reader, conditions: (Fragment | false | "")[]): Fragment {
  return sql`(${conditions.reduce<Fragment>((all, one) => one ? sql`${all} or (${one})` : all, sql`false`)})`;
}
