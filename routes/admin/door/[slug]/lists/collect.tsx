import { page } from "fresh";
import { CollectList } from "@/components/door/CollectList.tsx";
import { ListFrame } from "@/components/door/ListFrame.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { asReference } from "@/lib/door/guests.ts";
import { listCollections, setCollection } from "@/lib/door/lists/collections.ts";
import type { ListQuery, PartyList } from "@/lib/door/lists/parties.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { readCollectionState, readListQuery } from "@/web/admin/night_lists.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState, orPageAgain } from "@/web/http/form_page.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

interface Data {
  event: Event;
  staff: Staff;
  list: PartyList;
  sort: ListQuery["sort"];
  form: FormState;
}

async function load(ctx: Ctx, form: FormState): Promise<Data> {
  const { event, staff } = await staffEvent(ctx, "box_office");
  const query = readListQuery(ctx);
  const list = await listCollections(ctx.state.services.db.sql, event.id, query);
  ctx.state.title = ctx.state.t("Tickets to collect: {title}", { title: event.title });
  return { event, staff, list, sort: query.sort, form };
}

export const handler = define.handlers({
  GET: async (ctx) => page(await load(ctx, EMPTY_FORM)),

  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    const form = await readForm(ctx.req);
    const { reference = "" } = form.values;
    return await orPageAgain(async () => {
      await setCollection(ctx.state.services.db, staff, reference, [event.id], readCollectionState(form));
      return ctx.redirect(`${ctx.url.pathname}${ctx.url.search}#${asReference(reference)}`, 303);
    }, (refusal) => load(ctx, { values: form.values, refusal }));
  },
});

export default define.page<typeof handler>(
  ({ data: { form: { values, refusal }, ...data }, state: { t }, url }) => {
    const typed = refusal && values.typed !== undefined;
    return (
      <ListFrame name="collect" url={url} {...data}>
        {refusal && !typed && <Notice tone="danger">{t(refusal.text)}</Notice>}
        <CollectList event={data.event} list={data.list} />
        <form method="post" class="inline-form no-print collect-form">
          <input type="hidden" name="typed" value="" />
          <Field
            name="reference"
            label={t("Another order's reference")}
            required
            autocomplete="off"
            autofocus={typed}
            value={typed ? values.reference : ""}
            error={typed ? refusal.text : undefined}
          />
          <button type="submit" name="intent" value="waiting" class="button">{t("Add to the list")}</button>
          <button type="submit" name="intent" value="none" class="button quiet">
            {t("Take off the list")}
          </button>
        </form>
      </ListFrame>
    );
  },
);
