import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { ShowTabs } from "@/components/admin/ShowTabs.tsx";
import { AddOnsPage } from "@/components/extras/AddOnsPage.tsx";
import { getShow } from "@/lib/events/find_show.ts";
import { countTaken, readAddOns } from "@/lib/extras/add_on.ts";
import {
  addOnChangeSchema,
  addOnSchema,
  changeAddOn,
  createAddOn,
  deleteAddOn,
  listAddOns,
  NO_SUCH_ADD_ON,
} from "@/lib/extras/edit_add_ons.ts";
import { msg } from "@/lib/i18n/message.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { readForm } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { byIntent, EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";
import type { FindAddOns, ManagedAddOns } from "./add_on_scopes.ts";
import { typedAmount } from "./counter.ts";

/** The page of add-ons is the same for an event and a show. */
export function addOnsPage(find: FindAddOns): Record<"GET" | "POST", (ctx: Ctx) => Promise<Response>> {
  return {
    GET: async (ctx) => render(ctx, await find(ctx), EMPTY_FORM),

    async POST(ctx) {
      const managed = await find(ctx);
      const { scope, staff } = managed;
      const { services } = ctx.state;
      const form = await readForm(ctx.req);
      const { values } = form;
      const id = (): number => serialId(values.id ?? "", NO_SUCH_ADD_ON);
      const typed = (): object => readAddOn(values, scope.currency);
      const result = await orRefusal(byIntent<() => Promise<unknown>>(form, {
        create: () => createAddOn(services, staff, scope, parseInput(addOnSchema, typed())),
        change: () => changeAddOn(services, staff, scope, id(), parseInput(addOnChangeSchema, typed())),
        delete: () => deleteAddOn(services, staff, scope, id()),
      }));
      if (result instanceof Refusal) return await render(ctx, managed, { values, refusal: result });
      return ctx.redirect(`${ctx.url.pathname}?done=${values.intent}`, 303);
    },
  };
}

function readAddOn(values: Record<string, string>, currency: string): object {
  const { name, description, taxPercent = "", stock = "" } = values;
  const amount = typedAmount(values, "amount", currency);
  if (amount === undefined) throw invalidField("amount", msg("Give a price, or 0 if it is free."));
  return {
    name,
    description,
    amount,
    taxPercent: taxPercent.trim() ? Number(taxPercent.replace(",", ".").replace("%", "")) : null,
    stock: stock.trim() ? Number(/^\s*\d+\s*$/.exec(stock)?.[0]) : null,
    onSale: !values.offSale,
    version: Number(values.version),
  };
}

async function render(
  ctx: Ctx,
  { scope, staff, event, show }: ManagedAddOns,
  form: FormState,
): Promise<Response> {
  const { services, t } = ctx.state;
  const { sql } = services.db;
  const addOns = event ? await readAddOns(sql, event) : await listAddOns(sql, scope);
  const whole = event && !staff.eventIds ? await getShow(services, event.showId) : undefined;
  ctx.state.title = t("Add-ons · {title}", { title: (event ?? show)!.title });
  return await ctx.render(
    <>
      {event && <EventTabs event={event} staff={staff} current="add-ons" />}
      {show && <ShowTabs show={show} current="add-ons" />}
      <AddOnsPage
        {...{ form, addOns, scope, event }}
        url={ctx.url}
        taken={event ? await countTaken(sql, addOns.map(({ id }) => id), [event.id]) : []}
        show={whole}
      />
    </>,
    form.refusal && answerTo(form.refusal),
  );
}
