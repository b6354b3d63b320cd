import { PlanChangePage, priceField, SAME_SEAT_FIELD } from "@/components/venues/PlanChangePage.tsx";
import type { NewPrice } from "@/lib/events/editing/plan_prices.ts";
import { type PlanPreview, previewPlan } from "@/lib/events/editing/preview_plan.ts";
import { readAmount } from "@/lib/events/editing/price_form.ts";
import { type TakePlan, takePlan, takePlanSchema } from "@/lib/events/editing/take_plan.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { type Form, readForm } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import type { FoundScope } from "./plan_scopes.ts";

type Handler = (ctx: Ctx) => Promise<Response>;

/** The page on which an event, a show's dates or a venue's events take the newest plan. */
export function planChangeHandlers(find: (ctx: Ctx) => Promise<FoundScope>): { GET: Handler; POST: Handler } {
  return {
    GET: async (ctx) => await show(ctx, await find(ctx)),

    async POST(ctx) {
      const found = await find(ctx);
      const { services } = ctx.state;
      const form = await readForm(ctx.req);
      const result = await orRefusal(async () => {
        const request = readRequest(form, await previewPlan(services, found.scope));
        return takePlan(services, found.staff, found.scope, request);
      });
      if (result instanceof Refusal) return await show(ctx, found, form, result);
      return ctx.redirect(`${ctx.url.pathname}?changed=${result.changed.length}`, 303);
    },
  };
}

async function show(
  ctx: Ctx,
  { scope, back }: FoundScope,
  form?: Form,
  refusal?: Refusal,
): Promise<Response> {
  const { services, t } = ctx.state;
  ctx.state.title = t("Seating plan of {name}", { name: back.label });
  return await ctx.render(
    <PlanChangePage
      back={back}
      action={ctx.url.pathname}
      preview={await previewPlan(services, scope)}
      changed={Number(/^\d{1,6}$/.exec(ctx.url.searchParams.get("changed") ?? "")?.[0] ?? 0)}
      typed={form?.values}
      refusal={refusal}
    />,
    refusal && answerTo(refusal),
  );
}

function readRequest({ values }: Form, { events }: PlanPreview): TakePlan {
  const fields: Record<string, Message> = {};
  const prices = new Map<string, NewPrice>();
  for (const { event: { currency }, missingPrices } of events) {
    for (const category of missingPrices) {
      const field = priceField(category, currency);
      prices.set(field, {
        category,
        currency,
        amount: readAmount(values[field] ?? "", currency, field, fields),
      });
    }
  }
  if (Object.keys(fields).length > 0) {
    throw new Refusal("invalid", "price_needed", msg("Check the prices of the new categories."), { fields });
  }
  const sameSeats = Object.entries(values).filter(([name, value]) =>
    name.startsWith(SAME_SEAT_FIELD) && value
  )
    .map(([name, value]) => ({ from: readSeat(name.slice(SAME_SEAT_FIELD.length)), to: readSeat(value) }));
  return parseInput(takePlanSchema, {
    review: values.review ?? "",
    sameSeats,
    prices: [...prices.values()],
    endHolds: "endHolds" in values,
    partly: "partly" in values,
    resend: "resend" in values,
  });
}

function readSeat(text: string): Record<string, string> {
  return Object.fromEntries(new URLSearchParams(text));
}
