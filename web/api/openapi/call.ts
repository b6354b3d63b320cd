import { z } from "zod";
import type { Role } from "@/lib/staff/staff.ts";

/** A body that is a file and not JSON. */
export interface FileBody {
  mediaType: string;
  description: string;
}

export const REQUEST_HEADERS = {
  "Idempotency-Key": "1 to 255 ASCII characters. A repeat with the same key and body does nothing more",
  "Queue-Pass": "The queue's `pass`. Needed if the event has a waiting room",
};

/** One method of one route file under routes/api/v1. */
export interface Call {
  /** Such as "POST /events/{slug}/holds". */
  route: string;
  /** What generated clients name the function. It never changes. */
  id: string;
  summary: string;
  /** What neither the summary nor the fields say. */
  description?: string;
  /** The lowest role that may. Without one, the call needs no token. */
  role?: Role;
  /** Closed to tokens that are confined to chosen events. */
  unconfined?: true;
  query?: z.ZodObject;
  header?: keyof typeof REQUEST_HEADERS;
  body?: z.ZodType | FileBody;
  bodyIsOptional?: true;
  /** By status. Null is no body. */
  answers: Record<number, z.ZodType | FileBody | null>;
  /** Codes by status, separated by spaces, besides those that `refusalsOf` adds. */
  refusals?: Record<number, string>;
}

export const cursorQuery = z.object({
  after: z.string().optional().describe("The `next` of the previous page"),
});

export function paged(item: z.ZodType): z.ZodObject {
  return z.object({
    items: z.array(item),
    next: z.string().nullable().describe("The `after` of the next page; null at the end"),
  });
}

/** A call's own codes, and those that follow from what it takes. */
export function refusalsOf({ route, role, query, body, refusals = {} }: Call): Map<number, string[]> {
  const implied: [applies: unknown, status: number, codes: string][] = [
    [true, 401, "unauthenticated"],
    [role, 403, "forbidden"],
    [!route.startsWith("GET"), 403, "cross_site"],
    [route.includes("{"), 404, "not_found"],
    [body, 413, "body_too_large"],
    [body && !role, 415, "json_required"],
    [body ?? query, 422, "invalid_input"],
    [true, 429, "rate_limited"],
    [true, 503, "overloaded unavailable disk_full"],
    [!route.startsWith("GET"), 503, "outcome_unknown"],
  ];
  const all = new Map(Object.entries(refusals).map(([status, codes]) => [Number(status), codes.split(" ")]));
  for (const [applies, status, codes] of implied) {
    if (applies) all.set(status, [...all.get(status) ?? [], ...codes.split(" ")]);
  }
  return all;
}
