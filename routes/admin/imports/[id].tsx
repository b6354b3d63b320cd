import { page } from "fresh";
import { UploadPage, type UploadPageData, uploadTitle } from "@/components/imports/UploadPage.tsx";
import { findWhereabouts, settlePaidSince, voidCancelledSince } from "@/lib/imports/changed_since.ts";
import { discardUpload, getUpload, type Upload } from "@/lib/imports/uploads/uploads.ts";
import { answerUpload, confirmUpload } from "@/lib/imports/uploads/work_on_upload.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { readAnswers } from "@/web/admin/reading_form.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";

async function load({ state, params }: Ctx): Promise<Upload> {
  const upload = await getUpload(state.services.db, params.id);
  state.title = state.t(uploadTitle(upload));
  return upload;
}

async function withWhereabouts({ state }: Ctx, upload: Upload): Promise<UploadPageData> {
  const { cancelledSince = [], paidSince = [] } = upload.bookings ?? {};
  const ids = [...cancelledSince, ...paidSince].map(({ ticketId }) => ticketId);
  return { upload, whereabouts: await findWhereabouts(state.services.db.sql, ids) };
}

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const upload = await load(ctx);
    if (ctx.url.searchParams.has("progress")) return Response.json({ progress: upload.progress });
    return page(await withWhereabouts(ctx, upload));
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    const { values } = form;
    const upload = await load(ctx);
    if (values.intent === "discard") {
      await discardUpload(services.db, upload.id);
      return ctx.redirect(`/admin/imports/${upload.target ? "bookings" : "customers"}`, 303);
    }
    if (values.intent === "answer") {
      const answers = readAnswers(form, upload);
      if (answers) await answerUpload(services, staff, upload, answers);
      const query = values.changed ? `?${new URLSearchParams({ changed: values.changed })}` : "";
      return ctx.redirect(ctx.url.pathname + query, 303);
    }
    const ticked = (changes: { ticketId: string }[] = []): string[] =>
      changes.filter((_, index) => `ticket-${index}` in values).map(({ ticketId }) => ticketId);
    const result = await orRefusal(() => {
      const { id, bookings } = upload;
      if (values.intent === "paid") return settlePaidSince(services, staff, ticked(bookings?.paidSince));
      if (values.intent === "cancelled") {
        return voidCancelledSince(services, staff, ticked(bookings?.cancelledSince));
      }
      return confirmUpload(services, staff, id, Number(values.reading), {
        mail: "mail" in values,
        webhooks: "webhooks" in values,
        leaveOut: "leaveOut" in values,
      });
    });
    if (!(result instanceof Refusal)) return ctx.redirect(ctx.url.pathname, 303);
    return page<UploadPageData>(
      { ...await withWhereabouts(ctx, upload), refusal: result.text, values },
      answerTo(result),
    );
  },
});

export default define.page<typeof handler>(({ data, url }) => <UploadPage {...data} url={url} />);
