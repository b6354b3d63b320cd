// What the pages of named blocks post.
import type { z } from "zod";
import { inLargestUnit, type Unit, UNITS } from "@/components/blocks/wording.ts";
import { blockAgain, releaseByHand } from "@/lib/events/editing/release_blocks.ts";
import { createBlock, namedBlockSchema } from "@/lib/events/editing/save_block.ts";
import { getShow } from "@/lib/events/find_show.ts";
import { msg } from "@/lib/i18n/message.ts";
import { roomFor } from "@/lib/inventory/block_dates.ts";
import { type NamedBlock, nameKey, namesOf, type PlaceName } from "@/lib/inventory/named_blocks.ts";
import { noSuchSeat } from "@/lib/inventory/seat_request.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import type { Form } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { readBlocking } from "./block_form.ts";
import { blockIdOf, type ManagedBlocks } from "./block_scopes.ts";

type Values = Record<string, string>;

/** Each button's work, which gives the address to go to next. */
export type Works = Record<string, () => Promise<string>>;

const settingsSchema = namedBlockSchema.omit({ places: true });

export function readSettings({ name, releaseMinutes = "", unit }: Values): z.output<typeof settingsSchema> {
  const typed = releaseMinutes.trim();
  if (!/^\d{0,9}$/.test(typed)) {
    throw invalidField("releaseMinutes", msg("Give a whole number, or leave it empty to release by hand."));
  }
  const minutes = Object.hasOwn(UNITS, unit) ? UNITS[unit as Unit] : 1;
  return parseInput(settingsSchema, { name, releaseMinutes: typed ? Number(typed) * minutes : null });
}

export function settingsValues({ name, releaseMinutes }: NamedBlock): Values {
  if (releaseMinutes === null) return { name };
  const { count, unit } = inLargestUnit(releaseMinutes);
  return { name, releaseMinutes: String(count), unit };
}

/** The block's places once those that the map posted are added, or taken out. */
export function placesAfter(block: NamedBlock, form: Form, hall: Hall): PlaceName[] {
  const { seats = [], standing = [], blocked } = readBlocking(form, hall);
  const unknown = seats.find((id) => !hall.has(id));
  if (unknown) throw noSuchSeat(hall, unknown);
  const areas = standing.map(({ section, count }) => ({ section, row: "", number: "", count }));
  const chosen = [...namesOf(hall, [...new Set(seats)]), ...areas];
  if (chosen.length === 0) throw invalidField("places", msg("Choose at least one seat."));
  const places = new Map(block.places.map((name) => [nameKey(name), name]));
  for (const name of chosen) {
    const had = places.get(nameKey(name))?.count ?? 0;
    const count = blocked ? Math.min(had + name.count, Math.max(had, roomFor(hall, name))) : had - name.count;
    if (count > 0) places.set(nameKey(name), { ...name, count });
    else places.delete(nameKey(name));
  }
  return [...places.values()];
}

/** The buttons of every page that lists blocks or their dates. */
export function listWorks(ctx: Ctx, { scope, staff, event }: ManagedBlocks, values: Values): Works {
  const { services } = ctx.state;
  const onDates = (act: typeof releaseByHand) => async (): Promise<string> => {
    const eventId = scope.eventId ??
      (values.eventId ? serialId(values.eventId, msg("There is no such event.")) : null);
    await act(services, staff, { ...scope, eventId }, blockIdOf(values.blockId));
    return ctx.url.pathname + (ctx.params.blockId ? "#dates" : "");
  };
  return {
    releaseBlock: onDates(releaseByHand),
    blockAgain: onDates(blockAgain),
    async create() {
      const own = "everyDate" in values ? undefined : event;
      if (!own) requireUnconfined(ctx, "manager");
      const input = { ...readSettings(values), places: [] };
      const { id } = await createBlock(services, staff, { ...scope, eventId: own?.id ?? null }, input);
      if (own) return `/admin/events/${own.slug}/blocks/${id}`;
      return `/admin/shows/${(await getShow(services, scope.showId)).slug}/blocks/${id}`;
    },
  };
}
