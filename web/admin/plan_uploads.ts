import { bulkhead, isBulkheadRejectedError } from "cockatiel";
import { Buffer } from "node:buffer";
import { setImmediate } from "node:timers/promises";
import { mayUnconfined } from "@/lib/staff/staff.ts";
import { MAX_WAITING, tooManyWaiting } from "@/lib/tables/off_thread.ts";
import { MAX_PLAN_BYTES } from "@/lib/venues/plan.ts";
import { type Form, MAX_BODY_BYTES, readBytes } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { readPlanForm } from "@/web/http/uploads.ts";

/** After this long the next upload starts anyway, so that a stalled one cannot shut the others out. */
const TURN_MS = 60_000;
const SEARCH_BYTES = 2 * 2 ** 20;

const line = bulkhead(1, MAX_WAITING);

/**
 * Middleware for the routes that take a plan. Each may be 64 MB, so a process takes in one at a time. The
 * bodies of the others wait in the network.
 */
export function oneUploadAtATime(ctx: Ctx): Promise<Response> {
  const { staff } = ctx.state;
  if (!["POST", "PUT"].includes(ctx.req.method) || !staff || !mayUnconfined(staff, "manager")) {
    return ctx.next();
  }
  const { promise, resolve, reject } = Promise.withResolvers<Response>();
  line.execute(() =>
    new Promise<void>((passOn) => {
      const timer = setTimeout(passOn, TURN_MS);
      ctx.next().then(resolve, reject).finally(() => {
        clearTimeout(timer);
        passOn();
      });
    })
  ).catch((error) => reject(isBulkheadRejectedError(error) ? tooManyWaiting() : error));
  return promise;
}

/**
 * The upload form, and its file's bytes. The runtime parses a form in one long step, so the file is cut out
 * first, and only the rest is left to it.
 */
export async function readUploadForm(request: Request): Promise<{ form: Form; bytes?: Uint8Array }> {
  const type = request.headers.get("content-type") ?? "";
  const boundary = /^multipart\/.*\bboundary="?([^";]+)/i.exec(type)?.[1];
  if (!boundary) return { form: await readPlanForm(request) };
  const { buffer, byteOffset, length } = await readBytes(request, MAX_PLAN_BYTES + MAX_BODY_BYTES);
  const body = Buffer.from(buffer, byteOffset, length);
  const head = /; name="file"; filename="[^]*?\r\n\r\n/.exec(body.toString("latin1", 0, MAX_BODY_BYTES));
  const start = head ? head.index + head[0].length : body.length;
  const end = await findInTurns(body, `\r\n--${boundary}`, start);
  const rest = end > start ? Buffer.concat([body.subarray(0, start), body.subarray(end)]) : body;
  const form = await readPlanForm(
    new Request(request.url, { method: "POST", headers: { "content-type": type }, body: rest }),
  );
  return { form, bytes: end > start ? body.subarray(start, end) : await form.file("file")?.bytes() };
}

async function findInTurns(body: Buffer, text: string, from: number): Promise<number> {
  for (let at = from; at < body.length; at += SEARCH_BYTES) {
    const found = body.toString("latin1", at, at + SEARCH_BYTES + text.length).indexOf(text);
    if (found >= 0) return at + found;
    await setImmediate();
  }
  return -1;
}
