import { z } from "zod";
import { percentSchema } from "@/lib/events/event_schema.ts";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { Actor, Reader, Tx } from "@/lib/platform/database.ts";
import { amountSchema, integerIdSchema, lineSchema, nameSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { fieldRefusal, invalidField, notFound, Refusal, staleVersion } from "@/lib/platform/refusal.ts";
import type { AddOn } from "./add_on.ts";

/** It must fit on a paper ticket, beside others. */
export const MAX_ADD_ON_NAME = 60;
const MAX_ADD_ONS_OFFERED = 20;
const NOT_A_STOCK = rule("Give a whole number, or leave it empty for no limit.");

export const NO_SUCH_ADD_ON = msg("There is no such add-on.");

export const addOnSchema = z.object({
  name: nameSchema.max(
    MAX_ADD_ON_NAME,
    rule("Use at most {maxLength} characters.", { maxLength: MAX_ADD_ON_NAME }),
  ),
  description: lineSchema.optional(),
  amount: amountSchema.describe("The price of one, with its tax"),
  taxPercent: percentSchema.nullable().optional().describe("By default the rate of the event's tickets"),
  stock: z.int(NOT_A_STOCK).min(0, NOT_A_STOCK).max(1_000_000).nullable().optional()
    .describe("How many each date can sell. By default there is no limit"),
  onSale: z.boolean(rule("Give true or false.")).optional().describe("True by default"),
});

export const addOnChangeSchema = addOnSchema.partial().extend({ version: integerIdSchema });

/** An event, or a show. */
export type AddOnScope = Pick<AddOn, "eventId" | "showId" | "currency">;

/** Its own, on sale or not. */
export function listAddOns(sql: Reader, { eventId, showId }: AddOnScope): Promise<AddOn[]> {
  return sql<
    AddOn[]
  >`select * from add_ons where event_id = ${eventId} or show_id = ${showId}::uuid order by id`;
}

export function createAddOn(
  platform: Platform,
  actor: Actor,
  scope: AddOnScope,
  input: z.output<typeof addOnSchema>,
): Promise<AddOn> {
  const { name, description = "", amount, taxPercent = null, stock = null, onSale = true } = input;
  return edit(platform, actor, scope, async (tx, others) => {
    checkName(others, name);
    if (others.length >= MAX_ADD_ONS_OFFERED) {
      throw invalidField(
        "name",
        msg("There may be at most {limit} add-ons here.", { limit: MAX_ADD_ONS_OFFERED }),
      );
    }
    const [addOn] = await tx<AddOn[]>`
      insert into add_ons (event_id, show_id, currency, name, description, amount, tax_percent, stock, on_sale)
      values (${scope.eventId}, ${scope.showId}, ${scope.currency}, ${name}, ${description}, ${amount},
        ${taxPercent}, ${stock}, ${onSale})
      returning *`;
    return addOn;
  });
}

/** What has been sold keeps its name, price and tax. A stock below that only stops further sales. */
export function changeAddOn(
  platform: Platform,
  actor: Actor,
  scope: AddOnScope,
  id: number,
  { version, ...change }: z.output<typeof addOnChangeSchema>,
): Promise<AddOn> {
  return edit(platform, actor, scope, async (tx, all) => {
    const old = among(all, id);
    if (version !== old.version) throw staleVersion();
    const { name, description, amount, taxPercent, stock, onSale } = { ...old, ...change };
    checkName(all.filter((other) => other !== old), name);
    const [addOn] = await tx<AddOn[]>`
      update add_ons set name = ${name}, description = ${description}, amount = ${amount}, tax_percent = ${taxPercent},
        currency = ${change.amount === undefined ? old.currency : scope.currency}, stock = ${stock},
        on_sale = ${onSale}, version = version + 1
      where id = ${id} returning *`;
    return addOn;
  });
}

export function deleteAddOn(platform: Platform, actor: Actor, scope: AddOnScope, id: number): Promise<void> {
  return edit(platform, actor, scope, async (tx, all) => {
    // The deletion waits for the sales in flight, so that the look after it sees them.
    await tx`delete from add_ons where id = ${among(all, id).id}`;
    const sold = await tx`
      select from lines l join orders o on o.id = l.order_id where add_on_id = ${id} and not o.test_mode limit 1`;
    if (sold.length === 0) return;
    const text = msg("This add-on has been sold, so it can be taken off sale but not deleted.");
    throw new Refusal("conflict", "has_orders", text);
  });
}

/** One scope's edits take turns, so that a double click cannot make an add-on twice. */
function edit<Result>(
  { db, cache }: Platform,
  actor: Actor,
  scope: AddOnScope,
  work: (tx: Tx, addOns: AddOn[]) => Promise<Result>,
): Promise<Result> {
  return db.transaction({ actor }, async (tx) => {
    await tx`select pg_advisory_xact_lock(hashtextextended(${`add-ons ${
      scope.eventId ?? scope.showId
    }`}, 0))`;
    const result = await work(tx, await listAddOns(tx, scope));
    await cache.drop(tx, EVENTS_CACHE);
    return result;
  });
}

function among(addOns: AddOn[], id: number): AddOn {
  const found = addOns.find((addOn) => addOn.id === id);
  if (!found) throw notFound(NO_SUCH_ADD_ON);
  return found;
}

function checkName(others: AddOn[], name: string): void {
  if (others.every((other) => other.name.toLowerCase() !== name.toLowerCase())) return;
  throw fieldRefusal("conflict", "name_taken", "name", msg("There is already an add-on with this name."));
}
