import { STATUS_CODES } from "node:http";
import type { Refusal, RefusalKind } from "@/lib/platform/refusal.ts";

const STATUSES: Record<RefusalKind, number> = {
  unauthenticated: 401,
  declined: 402,
  forbidden: 403,
  missing: 404,
  conflict: 409,
  gone: 410,
  too_large: 413,
  unsupported: 415,
  invalid: 422,
  limited: 429,
  busy: 503,
};

export interface Answer {
  status: number;
  headers: Record<string, string>;
}

/** The status and headers of any answer to a refusal, as in `page(data, answerTo(refusal))`. */
export function answerTo({ kind, details }: Refusal): Answer {
  const headers: Record<string, string> = {};
  if (kind === "limited" || kind === "busy") headers["retry-after"] = String(details.retryAfterSeconds ?? 1);
  if (kind === "unauthenticated") headers["www-authenticate"] = "Bearer";
  return { status: STATUSES[kind], headers };
}

/** RFC 9457 problem JSON. */
export function problem({ status, headers }: Answer, code: string, detail: string, more?: object): Response {
  headers["content-type"] = "application/problem+json";
  return new Response(JSON.stringify({ title: STATUS_CODES[status], status, code, detail, ...more }), {
    status,
    headers,
  });
}
