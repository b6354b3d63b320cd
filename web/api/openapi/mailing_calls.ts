import { z } from "zod";
import { trialAddressSchema } from "@/lib/mail/mailing_preview.ts";
import { messageSchema, showMessageSchema } from "@/lib/mailings/draft.ts";
import { mailingPreviewShape, mailingShape, unreachedShape } from "../mailing_shapes.ts";
import { type Call, cursorQuery, paged } from "./call.ts";

const MANAGER = { role: "manager" } as const;

function callsOf(name: "Event" | "Show", path: string, body: z.ZodObject): Call[] {
  const whose = name === "Show" ? "a show's" : "an event's";
  const access = name === "Show" ? { ...MANAGER, unconfined: true } as const : MANAGER;
  const mixed = name === "Show" ? ["mixed_modes"] : [];
  const refusals = mixed.length > 0 ? { 422: mixed.join(" ") } : undefined;
  return [{
    route: `POST ${path}/mailings/previews`,
    id: `preview${name}Mailing`,
    summary: `See a message to ${whose} ticket holders, and count them`,
    ...access,
    body,
    answers: { 200: mailingPreviewShape },
    refusals,
  }, {
    route: `POST ${path}/mailings/tests`,
    id: `test${name}Mailing`,
    summary: "Mail that preview to a member of staff",
    ...access,
    body: body.extend(trialAddressSchema.shape),
    answers: { 202: null },
    refusals,
  }, {
    route: `POST ${path}/mailings`,
    id: `send${name}Mailing`,
    summary:
      `Write to ${whose} ticket holders. The same message within ten minutes is 200, and is not sent again`,
    ...access,
    header: "Idempotency-Key",
    body,
    answers: { 202: mailingShape, 200: mailingShape },
    refusals: { 409: "no_holders stale_version", 422: ["idempotency_key_reused", ...mixed].join(" ") },
  }, {
    route: `GET ${path}/mailings`,
    id: `list${name}Mailings`,
    summary: `List the messages, changes and cancellations that ${whose} holders were sent`,
    ...access,
    query: cursorQuery,
    answers: { 200: paged(mailingShape) },
  }];
}

export const MAILING_CALLS: Call[] = [
  ...callsOf("Event", "/events/{slug}", messageSchema),
  ...callsOf("Show", "/shows/{id}", showMessageSchema),
  {
    route: "GET /mailings/{id}",
    id: "getMailing",
    summary: "Follow a mailing",
    ...MANAGER,
    answers: { 200: mailingShape },
  },
  {
    route: "GET /mailings/{id}/unreached",
    id: "listUnreached",
    summary: "List the holders whom it did not reach, with their phone numbers",
    ...MANAGER,
    answers: { 200: z.object({ items: z.array(unreachedShape) }) },
  },
];
