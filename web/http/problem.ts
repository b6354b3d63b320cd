import { STATUS_CODES } from "node:http";
import type { Refusal, RefusalKind } from "@/lib/platform/refusal.ts";
import type { Ctx } from "./define.ts";
import { jsonAnswer } from "./json_answer.ts";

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
  headers?: Record<string, string>;
}

/** The status and headers of any answer to a refusal, as in `page(data, answerTo(refusal))`. */
export function answerTo({ kind, details }: Refusal): Answer {
  const status = STATUSES[kind];
  if (kind === "limited" || kind === "busy") {
    return { status, headers: { "retry-after": String(details.retryAfterSeconds ?? 1) } };
  }
  return kind === "unauthenticated" ? { status, headers: { "www-authenticate": "Bearer" } } : { status };
}

/** RFC 9457 problem JSON. */
export function problem(
  ctx: Ctx,
  { status, headers }: Answer,
  code: string,
  detail: string,
  more?: object,
): Response {
  const usual = ctx.state.usualHeaders.problem;
  const body = { title: STATUS_CODES[status], status, code, detail, ...more };
  return jsonAnswer(ctx, status, body, headers ? { ...usual, ...headers } : usual);
}
