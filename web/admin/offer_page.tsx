import { OfferForm, type OfferFormState } from "@/components/offers/OfferForm.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { isUuid } from "@/lib/platform/ids.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Offer } from "@/lib/pricing/offer_steps.ts";
import {
  deleteOffer,
  getOffer,
  MAX_STEPS,
  offerSchema,
  saveOffer,
  showsToOffer,
} from "@/lib/pricing/offers.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";

const LIST = "/admin/offers";

/** The form of a new offer, or of the one that the address names. */
export const offerPage = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const { id } = ctx.params;
    if (id) return await show(ctx, stateOf(await getOffer(ctx.state.services.db.sql, id)));
    return await show(ctx, { values: { active: "on" }, chosen: [] });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const { id } = ctx.params;
    const form = await readForm(ctx.req);
    const [values, chosen] = [form.values, form.all("show")];
    const result = await orRefusal<unknown>(() =>
      values.intent === "delete"
        ? deleteOffer(services, staff, id)
        : saveOffer(services, staff, parseInput(offerSchema, inputOf({ values, chosen })), id)
    );
    if (result instanceof Refusal) return await show(ctx, { values, chosen, refusal: result });
    return ctx.redirect(LIST, 303);
  },
});

function stateOf({ name, showIds, steps, active, version }: Offer): OfferFormState {
  const values: Record<string, string> = { name, version: String(version), active: active ? "on" : "" };
  steps.forEach(({ shows, percentOff }, step) => {
    values[`shows-${step}`] = String(shows);
    values[`percent-${step}`] = String(percentOff);
  });
  return { values, chosen: showIds };
}

function inputOf({ values, chosen }: OfferFormState): unknown {
  const steps = Array.from(
    { length: MAX_STEPS },
    (_, step) => [values[`shows-${step}`], values[`percent-${step}`]],
  )
    .filter((typed) => typed.some((text) => text?.trim()))
    .map(([shows, percent = ""]) => ({
      shows: Number(shows),
      percentOff: Number(percent.replace(",", ".")),
    }));
  const version = values.version ? Number(values.version) : undefined;
  return { name: values.name, shows: chosen, steps, active: !!values.active, version };
}

async function show(ctx: Ctx, state: OfferFormState): Promise<Response> {
  const { t, services } = ctx.state;
  ctx.state.title = ctx.params.id ? t("Change an offer") : t("New offer");
  return await ctx.render(
    <>
      <PageHead title={ctx.state.title} back={{ href: LIST, label: t("Pick your own") }} />
      <OfferForm {...state} shows={await showsToOffer(services.db.sql, state.chosen.filter(isUuid))} />
    </>,
    state.refusal && answerTo(state.refusal),
  );
}
