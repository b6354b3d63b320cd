import type { Actor, Database, Tx } from "@/lib/platform/database.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { catchUpFully } from "./catch_up.ts";
import { addCallerKeys, lockCustomers, recallWithdrawals } from "./keys.ts";

/** One line of another system's list. Text is empty where the file has none, and already fits the schemas. */
export interface ImportedCustomer {
  name: string;
  /** As `emailSchema` spells it. */
  email: string;
  phone: string;
  /** A second number, by which they are found too. */
  otherPhone?: string;
  organisation?: string;
  address?: string;
  note?: string;
  accessNeeds?: string;
  /** Absent if the file says nothing of it. */
  consent?: ImportedConsent;
}

export interface ImportedConsent {
  /** "declined" is a plain no, which takes back only a yes that an import brought. "withdrawn" is an unsubscription. */
  answer: "agreed" | "declined" | "withdrawn";
  at?: Date;
  /** Where it was given, as the file says. */
  source?: string;
  wording?: string;
}

/** Counts of people: lines about one person count once. */
export interface CustomersImported {
  added: number;
  /** Known already, and given a detail that they lacked or a change of consent. */
  updated: number;
  unchanged: number;
  /** Newly on the mailing list. */
  agreed: number;
  /** Newly withdrawn. */
  withdrawn: number;
  /** The file says yes, but their withdrawal stands. */
  keptWithdrawn: number;
}

const STAGED_AT_ONCE = 2_000;
const STATEMENT_TIMEOUT_MS = 120_000;

class DryRun extends Error {
  constructor(readonly counts: CustomersImported) {
    super("A dry run is rolled back.");
  }
}

/**
 * Stores all the lines or none. A person is known by their address, else by phone and name, else by name; a line
 * with none of these is passed over. What Usher knows is never overwritten, so a repeat changes nothing.
 */
export async function importCustomers(
  db: Database,
  actor: Actor,
  customers: ImportedCustomer[],
  { dryRun = false }: { dryRun?: boolean } = {},
): Promise<CustomersImported> {
  await catchUpFully(db);
  try {
    return await db.transaction({ actor, statementTimeoutMs: STATEMENT_TIMEOUT_MS }, async (tx) => {
      await stage(tx, customers);
      await lockCustomers(tx);
      await findOrAddPeople(tx);
      const counts = await store(tx);
      if (dryRun) throw new DryRun(counts);
      const { added, updated } = counts;
      const subject = String(added + updated);
      await recordAct(tx, { action: "imported", kind: "customers", subject, details: { added, updated } });
      return counts;
    });
  } catch (error) {
    if (error instanceof DryRun) return error.counts;
    throw error;
  }
}

async function stage(tx: Tx, customers: ImportedCustomer[]): Promise<void> {
  await tx`
    create temporary table listed (
      line integer, name text, email text collate "C", phone text, organisation text, address text, note text,
      needs text, answer text, at timestamptz, source text, wording text, other_phone text,
      kind text collate "C", key text collate "C", customer_id integer, added boolean default false
    ) on commit drop`;
  for (let start = 0; start < customers.length; start += STAGED_AT_ONCE) {
    const rows = customers.slice(start, start + STAGED_AT_ONCE).map((
      {
        name,
        email,
        phone,
        otherPhone = "",
        organisation = "",
        address = "",
        note = "",
        accessNeeds = "",
        consent,
      },
      index,
    ) => ({
      line: start + index,
      name,
      email,
      phone,
      organisation,
      address,
      note,
      needs: accessNeeds,
      other_phone: otherPhone,
      ...consent,
    }));
    await tx`
      insert into listed
      select line, name, email, phone, organisation, address, note, needs, answer, case when at <= now() then at end,
        coalesce(source, ''), coalesce(wording, ''), other_phone,
        case when email <> '' then 'email' when phone <> '' then 'caller' else 'name' end,
        coalesce(nullif(email, ''), caller_key(name, phone),
          plain_name(name || ' ' || organisation) || ' ' || md5(address))
      from json_populate_recordset(null::listed, ${JSON.stringify(rows)}::text::json)
      where name || email || phone || organisation <> ''`;
  }
  await tx`analyze listed`;
}

/** Those with an address come first, so that a line with only their phone and name joins them. */
async function findOrAddPeople(tx: Tx): Promise<void> {
  for (const byAddress of [true, false]) {
    const added = await tx<{ id: number }[]>`
      with strangers as materialized (
        select nextval('customers_id_seq')::int as id, * from (
          select distinct on (kind, key) * from listed l
          where (kind = 'email') = ${byAddress}
            and not exists (select from customer_keys k where (k.kind, k.key) = (l.kind, l.key))
          order by kind, key, line) as firsts
      ), records as (
        insert into customers (id, name, email, phone, organisation, address, note, access_needs, imported)
        select id, name, email, phone, organisation, address, note, needs, true from strangers
      )
      insert into customer_keys select kind, key, id from strangers returning customer_id as id`;
    const ids = added.map(({ id }) => id);
    await addCallerKeys(tx, ids);
    await recallWithdrawals(tx, ids);
    await tx`
      update listed l set customer_id = k.customer_id, added = fresh.id is not null
      from customer_keys k left join unnest(${ids}::int[]) as fresh (id) on fresh.id = k.customer_id
      where (k.kind, k.key) = (l.kind, l.key) and (l.kind = 'email') = ${byAddress}`;
  }
  await tx`analyze listed`;
}

async function store(tx: Tx): Promise<CustomersImported> {
  const filled = await fillBlanks(tx);
  await addCallerKeys(tx, filled);
  await tx`
    insert into customer_keys
    select 'caller', caller_key(c.name, number), c.id
    from listed l join customers c on c.id = l.customer_id, unnest(array[l.phone, l.other_phone]) as number
    where number not in ('', c.phone) order by l.line on conflict do nothing`;
  const withdrawn = await takeWithdrawals(tx);
  const agreed = await takeAgreements(tx);
  const [counts] = await tx<Omit<CustomersImported, "agreed" | "withdrawn">[]>`
    select count(*) filter (where added) as added,
      count(*) filter (where not added and changed.id is not null) as updated,
      count(*) filter (where not added and changed.id is null) as unchanged,
      count(*) filter (where says_yes and news = 'withdrawn') as kept_withdrawn
    from (
      select customer_id as id, bool_or(added) as added, bool_or(answer = 'agreed') as says_yes from listed group by 1
    ) as people join customers using (id)
    left join unnest(${[
    ...new Set([...filled, ...withdrawn, ...agreed]),
  ]}::int[]) as changed (id) using (id)`;
  return { ...counts, agreed: agreed.length, withdrawn: withdrawn.length };
}

async function fillBlanks(tx: Tx): Promise<number[]> {
  const rows = await tx<{ id: number }[]>`
    with given as (
      select customer_id as id, max(name) as name, max(phone) as phone, max(organisation) as organisation,
        max(address) as address, max(note) as note, max(needs) as needs
      from listed group by 1
    )
    update customers c set version = version + 1,
      name = coalesce(nullif(c.name, ''), g.name), phone = coalesce(nullif(c.phone, ''), g.phone),
      organisation = coalesce(nullif(c.organisation, ''), g.organisation),
      address = coalesce(nullif(c.address, ''), g.address), note = coalesce(nullif(c.note, ''), g.note),
      access_needs = coalesce(nullif(c.access_needs, ''), g.needs)
    from given g
    where g.id = c.id and (
      (c.name = '' and g.name <> '') or (c.phone = '' and g.phone <> '') or (c.note = '' and g.note <> '')
      or (c.organisation = '' and g.organisation <> '') or (c.address = '' and g.address <> '')
      or (c.access_needs = '' and g.needs <> ''))
    returning c.id`;
  return rows.map(({ id }) => id);
}

/** One that they have since undone through a mailed link is not taken again. */
async function takeWithdrawals(tx: Tx): Promise<number[]> {
  const rows = await tx<{ id: number }[]>`
    with leaving as (
      select distinct on (customer_id) l.* from listed l join customers c on c.id = l.customer_id
      where c.news <> 'withdrawn' and case l.answer
        when 'withdrawn' then not exists (
          select from consents where customer_id = c.id and act = 'agreed' and source = 'link'
            and coalesce(at > l.at, true))
        when 'declined' then c.news = 'agreed' and not exists (
          select from consents where customer_id = c.id and act = 'agreed' and (source <> 'import' or at > l.at))
        end
      order by customer_id, line
    ), changed as (
      update customers set news = 'withdrawn' where id in (select customer_id from leaving)
    )
    insert into consents (customer_id, act, source, detail, email, at)
    select customer_id, 'withdrew', 'import', source, email, at from leaving returning customer_id as id`;
  return rows.map(({ id }) => id);
}

/** Where a file says both yes and no of one person, the no counts. */
async function takeAgreements(tx: Tx): Promise<number[]> {
  const rows = await tx<{ id: number }[]>`
    with joining as (
      select distinct on (customer_id) * from listed l
      where answer = 'agreed' and email <> ''
        and not exists (select from listed where customer_id = l.customer_id and answer <> 'agreed')
      order by customer_id, line
    ), changed as (
      update customers c set news = 'agreed' from joining j where c.id = j.customer_id and c.news = 'unasked'
      returning j.*
    )
    insert into consents (customer_id, act, source, detail, wording, email, at)
    select customer_id, 'agreed', 'import', source, wording, email, at from changed returning customer_id as id`;
  return rows.map(({ id }) => id);
}
