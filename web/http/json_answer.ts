import type { Ctx } from "./define.ts";

/**
 * Like `Response.json`, for the answers of a rush. Deno prepares a response for the wire as it is made, and
 * starts again once `headers` is so much as read, so this one has all of its headers from the start.
 */
export function jsonAnswer(
  { state }: Ctx,
  status: number,
  body: object,
  headers = state.usualHeaders.json,
): Response {
  return state.complete = new Response(JSON.stringify(body), { status, headers });
}
