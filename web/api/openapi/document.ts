import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { BOOKINGS_IMPORT_CALLS } from "./bookings_import_calls.ts";
import { BOOK_CALLS } from "./book_calls.ts";
import { BOX_OFFICE_CALLS } from "./box_office_calls.ts";
import { BUYING_CALLS } from "./buying_calls.ts";
import { type Call, type FileBody, refusalsOf, REQUEST_HEADERS } from "./call.ts";
import { CODE_AND_BLOCK_CALLS } from "./code_and_block_calls.ts";
import { CUSTOMER_CALLS } from "./customer_calls.ts";
import { DOCUMENT_CALLS } from "./document_calls.ts";
import { EVENT_CALLS, VENUE_CALLS } from "./event_calls.ts";
import { EXTRA_CALLS } from "./extra_calls.ts";
import { GIFT_CARD_CALLS } from "./gift_card_calls.ts";
import { OPEN_SALE_CALLS } from "./open_sale_calls.ts";
import { LANGUAGE_CALLS } from "./language_calls.ts";
import { MAILING_CALLS } from "./mailing_calls.ts";
import { CUSTOMER_IMPORT_CALLS } from "./customer_import_calls.ts";
import { PLAN_CALLS } from "./plan_calls.ts";
import { problemShape, queryParameters, Schemas } from "./schemas.ts";
import { SALE_ALERT_CALLS } from "./sale_alert_calls.ts";
import { OFFER_CALLS, RENEWAL_CALLS } from "./renewal_calls.ts";
import { SEASON_CALLS } from "./season_calls.ts";
import { SHOW_CALLS } from "./show_calls.ts";
import { TICKET_CALLS } from "./ticket_calls.ts";

export const CALLS_BY_TAG: Record<string, Call[]> = {
  "Venues": VENUE_CALLS,
  "Importing customers": CUSTOMER_IMPORT_CALLS,
  "Seating plans": PLAN_CALLS,
  "Events": EVENT_CALLS,
  "Codes and blocks": CODE_AND_BLOCK_CALLS,
  "Shows": SHOW_CALLS,
  "Add-ons and donations": EXTRA_CALLS,
  "Buying": BUYING_CALLS,
  "Sale alerts": SALE_ALERT_CALLS,
  "Season tickets": SEASON_CALLS,
  "Renewal": RENEWAL_CALLS,
  "Pick your own": OFFER_CALLS,
  "Box office": BOX_OFFICE_CALLS,
  "Unfinished sales": OPEN_SALE_CALLS,
  "Importing bookings": BOOKINGS_IMPORT_CALLS,
  "Invoices and receipts": DOCUMENT_CALLS,
  "Gift cards": GIFT_CARD_CALLS,
  "Customers": CUSTOMER_CALLS,
  "The books": BOOK_CALLS,
  "Tickets": TICKET_CALLS,
  "Mailings": MAILING_CALLS,
  "Languages": LANGUAGE_CALLS,
  "About": [{
    route: "GET /openapi.json",
    id: "getOpenApi",
    summary: "This API as an OpenAPI document",
    answers: { 200: z.looseObject({ openapi: z.string() }) },
  }],
};

const INTRODUCTION = "Amounts are integers in the currency's minor units. An event's times are on the " +
  "venue's clock, and all others are UTC. The id of a hold or an order is the buyer's permission: keep it " +
  "secret. Expect later releases to add fields, enum values, statuses and error codes.";

const RETRY_AFTER = { "Retry-After": { description: "Seconds to wait", schema: { type: "integer" } } };

export function openApiDocument(baseUrl: string): object {
  const schemas = new Schemas();
  const paths: Record<string, Record<string, object>> = {};
  for (const [tag, calls] of Object.entries(CALLS_BY_TAG)) {
    for (const call of calls) {
      const [method, path] = call.route.split(" ");
      (paths[path] ??= {})[method.toLowerCase()] = { tags: [tag], ...operation(call, schemas) };
    }
  }
  return {
    openapi: "3.1.0",
    info: { title: "Usher", version: "1", description: INTRODUCTION },
    servers: [{ url: `${baseUrl}/api/v1` }],
    tags: Object.keys(CALLS_BY_TAG).map((name) => ({ name })),
    paths,
    components: {
      securitySchemes: {
        token: { type: "http", scheme: "bearer", description: "From `usher token create`" },
      },
      schemas,
    },
  };
}

function operation(call: Call, schemas: Schemas): object {
  const { id, summary, description, role, unconfined, body } = call;
  const who = role && `For the role ${role} and above${unconfined ? ", on all events" : ""}.`;
  const content = (io: "input" | "output", given: z.ZodType | FileBody, name: string): object =>
    "mediaType" in given
      ? { description: given.description, content: { [given.mediaType]: {} } }
      : { content: { "application/json": { schema: schemas.refer(io, given, name) } } };
  const answers = Object.entries(call.answers).map(([status, shape]) => [status, {
    description: STATUS_CODES[status],
    ...shape && content("output", shape, `${id}Answer`),
  }]);
  const problem = {
    "application/problem+json": { schema: schemas.refer("output", problemShape, "Problem") },
  };
  const refusals = [...refusalsOf(call)].map(([status, codes]) => [status, {
    description: codes.map((code) => `\`${code}\``).join(", "),
    headers: status === 429 || status === 503 ? RETRY_AFTER : undefined,
    content: problem,
  }]);
  return {
    operationId: id,
    summary,
    description: [who, description].filter(Boolean).join(" ") || undefined,
    // The empty requirement makes the token optional. With one, drafts can be seen.
    security: role ? [{ token: [role] }] : [{}, { token: [] }],
    parameters: parameters(call),
    requestBody: body && { required: !call.bodyIsOptional, ...content("input", body, `${id}Request`) },
    responses: Object.fromEntries([
      ...answers,
      ...refusals,
      ["default", { description: "Any other error", content: problem }],
    ]),
  };
}

function parameters({ route, query, header }: Call): object[] {
  const schema = { type: "string" };
  return [
    ...[...route.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({ name, in: "path", required: true, schema })),
    ...query ? queryParameters(query) : [],
    ...header ? [{ name: header, in: "header", description: REQUEST_HEADERS[header], schema }] : [],
  ];
}
