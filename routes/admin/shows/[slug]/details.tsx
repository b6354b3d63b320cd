import { page } from "fresh";
import { ShowTabs } from "@/components/admin/ShowTabs.tsx";
import { DearConcessions } from "@/components/events_admin/DearConcessions.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { NoWayToPay } from "@/components/events_admin/Publishing.tsx";
import { ChangeNotice } from "@/components/mailings/ChangeNotice.tsx";
import { ShowForm } from "@/components/shows_admin/ShowForm.tsx";
import { differences } from "@/lib/events/editing/event_form.ts";
import { submitShowEdit, typedShowOf } from "@/lib/events/editing/show_form.ts";
import { readShow } from "@/lib/events/find_show.ts";
import { msg } from "@/lib/i18n/message.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { readEventSubmission } from "@/web/admin/event_form.ts";
import { hallOfShowForm, showFormData, STATUS_FROM } from "@/web/admin/show_form.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readImageChange, readImageForm } from "@/web/http/uploads.ts";

const DONE = {
  saved: msg("Saved for every date still to come."),
  draft: msg("Saved. The dates still to come are drafts, which only staff can see."),
  on_sale: msg("Saved and published."),
  paused: msg("Saved. Online sales are paused."),
  live: msg("Test mode is off, and the test orders are gone. Orders are real from now on."),
};

export const handler = define.handlers({
  async GET(ctx) {
    const show = await readShow(ctx.state.services.db.sql, (await staffShow(ctx)).show.id);
    ctx.state.title = show.title;
    return page(await showFormData(ctx, show, typedShowOf(show)));
  },

  async POST(ctx) {
    const { services } = ctx.state;
    const { show: { id }, staff } = await staffShow(ctx);
    const form = await readImageForm(ctx.req);
    const typed = { ...readEventSubmission(form), statusFrom: STATUS_FROM.get(form.values.intent) };
    const before = await readShow(services.db.sql, id);
    const result = await orRefusal(async () => {
      const hall = await hallOfShowForm(ctx, before, typed);
      return submitShowEdit(
        services,
        staff,
        before,
        { ...typed, hall },
        await readImageChange(form, "image"),
      );
    });
    if (!(result instanceof Refusal)) {
      const done = before.testMode && !result.testMode ? "live" : typed.status ?? "saved";
      return ctx.redirect(`/admin/shows/${result.slug}/details?done=${done}`, 303);
    }
    const show = await readShow(services.db.sql, id);
    const data = await showFormData(ctx, show, typed, { form, refusal: result });
    // The second half of a double click asks for nothing new.
    const fields = { ...typed.fields, ...typed.goLive && { testMode: "" } };
    const asksForMore = form.file("image") || (form.values.imageRemoved && show.imageId) ||
      differences(typedShowOf(show), { ...typed, fields }).length > 0 ||
      data.dates.some(({ status }) =>
        typed.status && status !== typed.status && status === (typed.statusFrom ?? status)
      );
    if (result.code === "stale_version" && !asksForMore) {
      return ctx.redirect(`/admin/shows/${show.slug}/details?done=${typed.status ?? "saved"}`, 303);
    }
    ctx.state.title = show.title;
    return page(data, answerTo(result));
  },
});

export default define.page<typeof handler>(({ data, url }) => (
  <>
    <ShowTabs show={data.show} current="details" />
    <Done url={url} messages={DONE} />
    <ChangeNotice changes={data.changes} href={`/admin/shows/${data.show.slug}/write`} />
    <NoWayToPay event={data.show} takesCards={data.form.takesCards} />
    <DearConcessions form={data.form} />
    <ShowForm {...data} />
  </>
));
