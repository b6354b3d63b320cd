import { z } from "zod";
import { msg, rule } from "@/lib/i18n/message.ts";
import { type BlockDate, fitBlock, followClock, releaseBlock, roomFor } from "@/lib/inventory/block_dates.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import {
  type BlockScope,
  blocksReaching,
  type NamedBlock,
  nameKey,
  type PlaceName,
} from "@/lib/inventory/named_blocks.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { integerIdSchema, lineSchema, nameSchema } from "@/lib/platform/input.ts";
import { fieldRefusal, invalidField, staleVersion } from "@/lib/platform/refusal.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { lockBlock, noSuchBlock, owns, reaches, withDates } from "./block_scope.ts";

const MAX_BLOCKS = 50;
const MAX_NAMES = 5_000;
const MAX_RELEASE_DAYS = 365;

const RELEASE_RULE = rule("Give a time from nothing up to {most} days.", { most: MAX_RELEASE_DAYS });

const placesSchema = z.array(z.object({
  section: nameSchema,
  row: lineSchema.default(""),
  number: lineSchema.default(""),
  count: z.int().min(1).max(200_000).default(1).describe("For a standing area, which has no row or number"),
})).max(MAX_NAMES, rule("A block may have at most {most, number} seats.", { most: MAX_NAMES }))
  .describe("By name, since the dates of a show may have different plans");

const releaseSchema = z.int(RELEASE_RULE).min(0, RELEASE_RULE).max(MAX_RELEASE_DAYS * 1440, RELEASE_RULE)
  .nullable().describe("How long before each start it goes on sale by itself. Null is never");

export const namedBlockSchema = z.object({
  name: nameSchema,
  places: placesSchema.default([]),
  releaseMinutes: releaseSchema.default(null),
});

export const blockChangeSchema = z.object({
  version: integerIdSchema,
  name: nameSchema.optional(),
  places: placesSchema.optional(),
  releaseMinutes: releaseSchema.optional(),
});

export function createBlock(
  services: InventoryServices,
  actor: Actor,
  scope: BlockScope,
  { name, places, releaseMinutes }: z.output<typeof namedBlockSchema>,
): Promise<NamedBlock> {
  return withDates(services, actor, scope, async (tx, dates) => {
    const seen = await blocksReaching(tx, scope);
    const others = seen.filter((block) => owns(scope, block));
    if (others.length >= MAX_BLOCKS) {
      throw invalidField(
        "name",
        msg("There can be at most {most} blocks. Delete one first.", { most: MAX_BLOCKS }),
      );
    }
    checkName(name, seen);
    checkPlaces(places, places, dates, others);
    const [block] = await tx<NamedBlock[]>`
      insert into blocks (event_id, show_id, name, places, release_minutes)
      values (${scope.eventId}, ${scope.eventId ? null : scope.showId}, ${name}, ${
      JSON.stringify(places)
    }::text::jsonb,
        ${releaseMinutes})
      returning *`;
    for (const date of dates) {
      if (reaches(scope, date.event)) await fitBlock(tx, services.inventory, date, block, places);
    }
    return block;
  });
}

/** Only the places that differ are touched, so one that was released for a single date stays on sale. */
export function changeBlock(
  services: InventoryServices,
  actor: Actor,
  scope: BlockScope,
  id: number,
  change: z.output<typeof blockChangeSchema>,
): Promise<NamedBlock> {
  return withDates(services, actor, scope, async (tx, dates) => {
    const before = await lockBlock(tx, scope, id);
    if (!owns(scope, before)) throw noSuchBlock();
    if (before.version !== change.version) throw staleVersion();
    const { name = before.name, places = before.places, releaseMinutes = before.releaseMinutes } = change;
    const others = (await blocksReaching(tx, scope)).filter((block) => block.id !== id);
    const changed = differences(before.places, places);
    if (name !== before.name) checkName(name, others);
    checkPlaces(
      places,
      changed.filter(({ count }) => count > 0),
      dates,
      others.filter((each) => owns(scope, each)),
    );
    const [block] = await tx<NamedBlock[]>`
      update blocks set name = ${name}, places = ${JSON.stringify(places)}::text::jsonb,
        release_minutes = ${releaseMinutes}, version = version + 1
      where id = ${id} returning *`;
    for (const date of dates.filter(({ event }) => reaches(scope, event))) {
      if (releaseMinutes !== before.releaseMinutes) await followClock(tx, services.inventory, date, block);
      if (changed.length > 0) await fitBlock(tx, services.inventory, date, block, changed);
    }
    return block;
  });
}

/** Its places go on sale on every date. */
export function deleteBlock(
  services: InventoryServices,
  actor: Actor,
  scope: BlockScope,
  id: number,
): Promise<void> {
  return withDates(services, actor, scope, async (tx, dates) => {
    if (!owns(scope, await lockBlock(tx, scope, id))) throw noSuchBlock();
    for (const { event } of dates) await releaseBlock(tx, services.inventory, event.id, id, "hand");
    await tx`delete from blocks where id = ${id}`;
  });
}

/** What is new or has another count, and with a count of 0 what has gone. */
function differences(before: PlaceName[], after: PlaceName[]): PlaceName[] {
  const [had, has] = [before, after].map((names) =>
    new Map(names.map((name) => [nameKey(name), name.count]))
  );
  return [
    ...after.filter((name) => had.get(nameKey(name)) !== name.count),
    ...before.filter((name) => !has.has(nameKey(name))).map((name) => ({ ...name, count: 0 })),
  ];
}

function checkName(name: string, others: NamedBlock[]): void {
  const twin = others.find((block) => block.name.toLowerCase() === name.toLowerCase());
  if (!twin) return;
  throw fieldRefusal(
    "conflict",
    "block_exists",
    "name",
    msg("There is already a block called {name}.", { name: twin.name }),
  );
}

function checkPlaces(all: PlaceName[], added: PlaceName[], dates: BlockDate[], others: NamedBlock[]): void {
  const twice = [...Map.groupBy(all, nameKey).values()].find((same) => same.length > 1);
  if (twice) {
    throw invalidField("places", msg("{place} is named twice.", { place: shortPlaceLabel(twice[0]) }));
  }
  const halls = [...new Set(dates.map(({ hall }) => hall))];
  const blockOf = new Map(
    others.flatMap(({ name, places }) => places.map((place) => [nameKey(place), name])),
  );
  for (const name of added) {
    const place = shortPlaceLabel(name);
    const room = Math.max(0, ...halls.map((hall) => roomFor(hall, name)));
    if (room === 0) throw invalidField("places", msg("The seating plan has no {place}.", { place }));
    if (name.count > room) {
      throw invalidField(
        "places",
        msg("{place} has only {room, plural, one {# place} other {# places}}.", { place, room }),
      );
    }
    const block = name.number && blockOf.get(nameKey(name));
    if (block) {
      throw invalidField("places", msg("{place} is already in the block {block}.", { place, block }));
    }
  }
}
