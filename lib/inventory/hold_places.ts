import { msg } from "@/lib/i18n/message.ts";
import { type Event, salesState } from "@/lib/events/event.ts";
import { notOnSale } from "@/lib/events/on_sale.ts";
import type { SeasonEvent } from "@/lib/events/season_event.ts";
import { Batcher } from "@/lib/platform/batcher.ts";
import { newId } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, overloaded, Refusal } from "@/lib/platform/refusal.ts";
import { findUsablePromo } from "@/lib/pricing/promo_use.ts";
import { type Quote, quote } from "@/lib/pricing/quote.ts";
import { checkSeatRequest, type SeatRequest, wishesOf } from "./seat_request.ts";
import { buyersRules, choosePlaces, refuseTaken, type Rules } from "./choose.ts";
import { type Claim, claimPlaces } from "./claim.ts";
import { claimSeasonPlaces } from "./claim_season.ts";
import type { Hold } from "./hold.ts";
import type { InventoryServices, Stock } from "./inventory.ts";
import { holdIdFor } from "./season_hold.ts";

/** Staff are bound by no sales window, order limit, rule on seats or waitlist, and may sell from named blocks. */
export type Asker = { client: string; passId?: string | null } | "staff";

/** The id to give the hold, and the live hold that already has it, if any. */
export interface KnownHold {
  id: string;
  current?: Hold;
}

export interface Granted {
  hold: Hold;
  quote: Quote;
  split: boolean;
}

/** Each lost attempt is a rival's win. Among the last seats, with several processes, about half are lost. */
const MAX_ATTEMPTS = 32;
export const STAFF_ORDER_LIMIT = 200;

const NO_RULES: Rules = { avoidSingles: false };

const batchers = new WeakMap<Stock, Batcher<Claim, Hold>>();

/**
 * Holds a request, all or nothing. A `known` hold is changed instead, and stays as it was if the change
 * is refused. A faulty request throws; other refusals are returned, as in a rush they are the usual answer.
 */
export async function holdPlaces(
  services: InventoryServices,
  event: Event,
  request: SeatRequest,
  asker: Asker,
  known?: KnownHold,
): Promise<Granted | Refusal> {
  const current = known?.current;
  const stock = services.inventory.loadedStock(event) ?? await services.inventory.stockOf(event);
  const buyer = asker === "staff" ? null : asker;
  checkSeatRequest(stock.hall, request, buyer ? event.maxPerOrder : STAFF_ORDER_LIMIT);
  const state = salesState(event);
  let presaleCode = current?.presaleCode ?? null;
  if (buyer && state === "not_yet" && !presaleCode && request.presaleCode) {
    presaleCode = await checkPresaleCode(services, event, request.presaleCode);
  }
  const early = state === "not_yet" && presaleCode !== null;
  if (state !== "open" && !early && (buyer || state === "cancelled" || state === "draft")) {
    return notOnSale(state);
  }

  const own = buyer ? current?.placeIds : [...current?.placeIds ?? [], ...namedInBlocks(stock, request)];
  // Most of a rush ends here, so this comes before anything is made for a claim.
  const result = refuseTaken(stock, request, own) ??
    await chooseAndClaim(services, event, stock, request, own ?? [], {
      holdId: known?.id ?? "",
      mayExist: known !== undefined,
      client: buyer?.client ?? null,
      passId: current?.passId ?? buyer?.passId ?? null,
      seconds: event.holdSeconds,
      currency: event.currency,
      presaleCode,
      early,
      aheadOfWaitlist: !buyer,
      fromBlocks: buyer ? undefined : request.seats,
      placeIds: [],
      quotedTotal: 0,
      season: event.season && termsOf(event, event.season),
    });
  services.metrics.holds.add(result instanceof Refusal ? result.code : "granted");
  return result;
}

export function termsOf(
  { title, prices }: Event,
  { id, slug, nights }: SeasonEvent["season"],
): Claim["season"] {
  return { id, slug, title, prices, nightIds: nights.map((night) => night.id) };
}

/** Memory does not refuse these: the database says whether they are still in their block. */
function namedInBlocks({ view }: Stock, { seats = [] }: SeatRequest): number[] {
  view.settle();
  return seats.filter((id) => view.keptFor.has(id));
}

/** The code as stored, if it opens this event's sales early. */
export async function checkPresaleCode(
  { db }: Platform,
  event: Event,
  code: string,
): Promise<string> {
  const promo = await findUsablePromo(db.sql, event, code);
  if (!promo.presale) {
    throw invalidField("promoCode", msg("This code does not open sales early."), "promo_invalid");
  }
  return promo.code;
}

/** Fills in the places of `claim`, afresh for each attempt. */
async function chooseAndClaim(
  services: InventoryServices,
  event: Event,
  stock: Stock,
  request: SeatRequest,
  own: number[],
  claim: Claim,
): Promise<Granted | Refusal> {
  const batcher = batcherOf(services, stock);
  const { avoidSingles, kept } = claim.client === null ? NO_RULES : buyersRules(event, stock.hall);
  const chooser = { own, avoidSingles, kept, collisions: 0 };
  let lookedAgain = false;
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const pick = choosePlaces(stock, request, chooser);
    if (pick instanceof Refusal && (pick.code === "seat_taken" || stock.keeper.trusted || lookedAgain)) {
      return pick;
    }
    if (pick === null || pick instanceof Refusal) {
      if (lookedAgain) return soldOut(request);
      // Before saying no: rivals in flight may yet fail, a hold may just have ended, the view may be stale.
      await batcher.drained();
      if (!stock.keeper.trusted) await stock.keeper.refresh("all");
      stock.view.settle();
      lookedAgain = true;
      continue;
    }
    const priced = quote(event, pick.placeIds.map((id) => stock.hall.place(id)));
    claim.holdId ||= event.season ? holdIdFor(event, crypto.randomUUID()) : newId(event.id);
    claim.placeIds = pick.placeIds;
    claim.quotedTotal = priced.total;
    // Marked as wanted meanwhile, so that simultaneous askers are offered different places.
    let hold: Hold | Refusal;
    for (const id of pick.placeIds) stock.view.wanted[id]++;
    try {
      hold = await batcher.submit(claim);
    } finally {
      for (const id of pick.placeIds) stock.view.wanted[id]--;
    }
    if (!(hold instanceof Refusal)) return { hold, quote: priced, split: pick.split };
    if (lostOnlyOurChoice(hold, request)) chooser.collisions = Math.min(chooser.collisions + 1, 6);
    else return hold;
  }
  return overloaded();
}

function batcherOf(services: InventoryServices, stock: Stock): Batcher<Claim, Hold> {
  let batcher = batchers.get(stock);
  if (batcher) return batcher;
  const { nights } = stock;
  const { seasonTurns } = services.inventory;
  const run = (claims: Claim[]): Promise<(Hold | Refusal)[]> => {
    services.metrics.batchSize.observe({ kind: "claims" }, claims.length);
    services.jobs.noteSale(claims.length);
    if (!nights) seasonTurns.noteClaims(stock.eventId);
    return services.db.transaction(
      { idempotent: true, byIndex: true },
      (tx) => (nights ? claimSeasonPlaces : claimPlaces)(tx, services, stock, claims),
    );
  };
  batcher = nights ? seasonTurns.batcher(() => nights.map((night) => night.stock), run) : new Batcher(run);
  batchers.set(stock, batcher);
  return batcher;
}

function lostOnlyOurChoice(refusal: Refusal, request: SeatRequest): boolean {
  if (refusal.code !== "seat_taken" || wishesOf(request).length === 0) return false;
  return !(refusal.details.seats as number[]).some((id) => request.seats?.includes(id));
}

function soldOut({ best }: SeatRequest): Refusal {
  const category = best?.category;
  const text = best?.accessible
    ? category
      ? msg("There are not enough wheelchair places with seats beside them left in {category}.", { category })
      : msg("There are not enough wheelchair places with seats beside them left.")
    : category
    ? msg("There are not enough places left in {category}.", { category })
    : msg("There are not enough places left.");
  return new Refusal("conflict", "sold_out", text);
}
