// The calls about mailings, which a night and a show answer alike.
import type { z } from "zod";
import { getBrand } from "@/lib/brand/brand.ts";
import type { Event } from "@/lib/events/event.ts";
import { getDates } from "@/lib/events/find_show.ts";
import { previewMailing, sendTrialMail, trialAddressSchema } from "@/lib/mail/mailing_preview.ts";
import { mailHtml, mailText } from "@/lib/mail/render.tsx";
import { draftFor, messageSchema, showMessageSchema } from "@/lib/mailings/draft.ts";
import { getMailing, listMailings } from "@/lib/mailings/read_mailings.ts";
import { sendMailing } from "@/lib/mailings/send_mailing.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import { readJson } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { mailingJson, type mailingPreviewShape } from "./mailing_shapes.ts";

interface Audience {
  staff: Staff;
  nights: Event[];
  schema: typeof messageSchema | typeof showMessageSchema;
}

export async function nightAudience(ctx: Ctx): Promise<Audience> {
  const { event, staff } = await staffEvent(ctx, "manager");
  return { staff, nights: [event], schema: messageSchema };
}

export async function showAudience(ctx: Ctx): Promise<Audience> {
  const { show, staff } = await staffShow(ctx);
  return { staff, nights: await getDates(ctx.state.services, show.id), schema: showMessageSchema };
}

export async function answerList(ctx: Ctx, { staff, nights }: Audience): Promise<Response> {
  const after = ctx.url.searchParams.get("after");
  const ids = nights.map(({ id }) => id);
  const { items, next } = await listMailings(ctx.state.services.db.sql, ids, staff.eventIds, after);
  return Response.json({ items: items.map(mailingJson), next });
}

export async function answerSend(ctx: Ctx, { staff, nights, schema }: Audience): Promise<Response> {
  const { services } = ctx.state;
  const draft = draftFor(nights, await readJson(ctx, schema));
  const { id, isNew } = await sendMailing(services, staff, draft, ctx.req.headers.get("idempotency-key"));
  const mailing = await getMailing(services.db.sql, id, staff.eventIds);
  return Response.json(mailingJson(mailing), { status: isNew ? 202 : 200 });
}

export async function answerPreview(ctx: Ctx, { nights, schema }: Audience): Promise<Response> {
  const { services, t } = ctx.state;
  const draft = draftFor(nights, await readJson(ctx, schema));
  const { content, ...preview } = await previewMailing(services, t, draft, "");
  const brand = await getBrand(services);
  const answer: z.output<typeof mailingPreviewShape> = {
    eventIds: draft.events.map(({ id }) => id),
    ...preview,
    text: mailText(content, brand),
    html: mailHtml(content, brand, services),
  };
  return Response.json(answer);
}

export async function answerTest(ctx: Ctx, { nights, schema }: Audience): Promise<Response> {
  const { to, ...message } = await readJson(ctx, schema.and(trialAddressSchema));
  await sendTrialMail(ctx.state.services, draftFor(nights, message), to, ctx.state.t.language);
  return new Response(null, { status: 202 });
}
