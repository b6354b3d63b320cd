import { z } from "zod";
import { blockChangeSchema, namedBlockSchema } from "@/lib/events/editing/save_block.ts";
import { promoSchema } from "@/lib/pricing/promos.ts";
import { namedBlockShape } from "../block_calls.ts";
import { promoShape } from "../payments.ts";
import { type Call, cursorQuery, paged } from "./call.ts";

type Rights = Pick<Call, "role" | "unconfined">;

const MANAGER: Rights = { role: "manager" };
const UNCONFINED: Rights = { role: "manager", unconfined: true };

/** `word` goes into the calls' ids, and `of` into their summaries. */
function codeCalls(path: string, idName: string, word: string, of: string, rights: Rights): Call[] {
  return [{
    route: `POST ${path}`,
    id: `create${word}Promo`,
    summary: `Create a promo or presale code ${of}, or a batch of single-use ones`,
    ...rights,
    body: promoSchema,
    answers: { 201: promoShape },
    refusals: { 409: "promo_exists" },
  }, {
    route: `GET ${path}`,
    id: `list${word}Promos`,
    summary: `List the codes ${of}, with their use`,
    ...rights,
    query: cursorQuery,
    answers: { 200: paged(promoShape) },
  }, {
    route: `DELETE ${path}/{${idName}}`,
    id: `end${word}Promo`,
    summary: `End a code or a batch ${of}`,
    ...rights,
    answers: { 204: null },
  }, {
    route: `GET ${path}/{${idName}}/codes.csv`,
    id: `download${word}PromoBatch`,
    summary: `Download a batch of codes ${of}`,
    ...rights,
    answers: { 200: { mediaType: "text/csv", description: "The columns are code, used and order" } },
  }];
}

function blockCalls(path: string, word: string, of: string, rights: Rights, readers: Rights): Call[] {
  return [{
    route: `POST ${path}`,
    id: `create${word}Block`,
    summary: `Create a named block ${of}`,
    ...rights,
    body: namedBlockSchema,
    answers: { 201: namedBlockShape },
    refusals: { 409: "block_exists" },
  }, {
    route: `GET ${path}`,
    id: `list${word}Blocks`,
    summary: `List the named blocks that apply ${of}`,
    ...readers,
    answers: { 200: z.object({ items: z.array(namedBlockShape) }) },
  }, {
    route: `PATCH ${path}/{blockId}`,
    id: `update${word}Block`,
    summary: `Change a block that was made ${of}`,
    ...rights,
    body: blockChangeSchema,
    answers: { 200: namedBlockShape },
    refusals: { 409: "block_exists stale_version" },
  }, {
    route: `DELETE ${path}/{blockId}`,
    id: `delete${word}Block`,
    summary: `Delete a block that was made ${of}, and put its places on sale`,
    ...rights,
    answers: { 204: null },
  }, {
    route: `POST ${path}/{blockId}/release`,
    id: `release${word}Block`,
    summary: `Release a block ${of}`,
    ...rights,
    answers: { 200: namedBlockShape },
  }, {
    route: `DELETE ${path}/{blockId}/release`,
    id: `restore${word}Block`,
    summary: `Take a released block off sale again ${of}`,
    ...rights,
    answers: { 200: namedBlockShape },
    refusals: { 409: "release_time_passed" },
  }];
}

export const CODE_AND_BLOCK_CALLS: Call[] = [
  ...codeCalls("/events/{slug}/promos", "id", "", "for an event", MANAGER),
  ...codeCalls("/shows/{id}/promos", "promoId", "Show", "for a show", UNCONFINED),
  ...codeCalls("/promos", "id", "General", "for everything", UNCONFINED),
  ...blockCalls("/events/{slug}/named-blocks", "Event", "for one date", MANAGER, { role: "box_office" }),
  ...blockCalls("/shows/{id}/named-blocks", "Show", "for a show's dates", UNCONFINED, UNCONFINED),
];
