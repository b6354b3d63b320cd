import { z } from "zod";
import { checkInShape } from "../door_shapes.ts";
import { cancellationShape, promoShape, refundedOrderShape, refundShape } from "../payments.ts";
import { venueShape } from "../programme.ts";
import { queuePlaceShape } from "../queue_shapes.ts";
import { listedTicketShape, reportShape } from "../report_shapes.ts";
import { eventShape, holdShape, orderShape, seatShape, ticketShape } from "../shapes.ts";

type JsonSchema = z.core.JSONSchema.BaseSchema;

export const problemShape = z.looseObject({
  title: z.string(),
  status: z.int(),
  code: z.string().describe("Stable: decide by this"),
  detail: z.string().describe("For people: its wording may change"),
  fields: z.record(z.string(), z.string()).optional().describe("A message for each field at fault"),
});

/** What several calls answer with, by the name that generated clients give the type. */
const SHARED: Record<string, z.ZodType> = {
  Cancellation: cancellationShape,
  CheckIn: checkInShape,
  Event: eventShape,
  Hold: holdShape,
  ListedTicket: listedTicketShape,
  Order: orderShape,
  Problem: problemShape,
  Promo: promoShape,
  QueuePlace: queuePlaceShape,
  Refund: refundShape,
  RefundedOrder: refundedOrderShape,
  Report: reportShape,
  Seat: seatShape,
  Ticket: ticketShape,
  Venue: venueShape,
};

const uri = (name: string): string => `#/components/schemas/${name}`;

function override({ jsonSchema }: { jsonSchema: JsonSchema }): void {
  // Later releases add fields, and a client made from this document must take them.
  if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
  // Many languages' regular expressions lack Unicode classes, and their validators would fail to start.
  if (jsonSchema.format === "date-time" || jsonSchema.pattern?.includes("\\p{")) delete jsonSchema.pattern;
}

/** Collects the document's named schemas. A default makes a field optional in a request, but not in an answer. */
export class Schemas {
  readonly #registries = { input: z.registry<{ id: string }>(), output: z.registry<{ id: string }>() };

  constructor() {
    for (const [id, shape] of Object.entries(SHARED)) this.#registries.output.add(shape, { id });
  }

  /** A reference to `schema`, which is given `name` unless it has one. */
  refer(io: "input" | "output", schema: z.ZodType, name: string): { $ref: string } {
    const registry = this.#registries[io];
    const id = registry.get(schema)?.id ?? name[0].toUpperCase() + name.slice(1);
    registry.add(schema, { id });
    return { $ref: uri(id) };
  }

  toJSON(): Record<string, JsonSchema> {
    return Object.fromEntries(
      (["output", "input"] as const)
        .flatMap((io) => Object.entries(z.toJSONSchema(this.#registries[io], { io, uri, override }).schemas))
        .map(([name, { $id: _id, $schema: _dialect, ...schema }]) => [name, schema]),
    );
  }
}

export function queryParameters(query: z.ZodObject): object[] {
  const { properties = {}, required = [] } = z.toJSONSchema(query, { io: "input", override });
  return Object.entries(properties as Record<string, JsonSchema>).map((
    [name, { description, ...schema }],
  ) => ({ name, in: "query", required: required.includes(name), description, schema }));
}
