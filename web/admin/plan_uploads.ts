import { bulkhead, isBulkheadRejectedError } from "cockatiel";
import { msg } from "@/lib/i18n/message.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { mayUnconfined } from "@/lib/staff/staff.ts";
import type { Ctx } from "@/web/http/define.ts";

const MAX_WAITING = 16;
/** After this long the next upload starts anyway, so that a stalled one cannot shut the others out. */
const TURN_MS = 60_000;

const line = bulkhead(1, MAX_WAITING);

/**
 * Middleware for the routes that take a plan. Reading one can take hundreds of megabytes, even from a small
 * workbook, so a process reads one at a time. The bodies of the others wait in the network.
 */
export function oneUploadAtATime(ctx: Ctx): Promise<Response> {
  const { staff } = ctx.state;
  if (ctx.req.method !== "POST" || !staff || !mayUnconfined(staff, "manager")) return ctx.next();
  const { promise, resolve, reject } = Promise.withResolvers<Response>();
  line.execute(() =>
    new Promise<void>((passOn) => {
      const timer = setTimeout(passOn, TURN_MS);
      ctx.next().then(resolve, reject).finally(() => {
        clearTimeout(timer);
        passOn();
      });
    })
  ).catch((error) => reject(isBulkheadRejectedError(error) ? tooMany() : error));
  return promise;
}

function tooMany(): Refusal {
  const message = msg(
    "{count, plural, other {# plans are already waiting to be read.}} Please try again shortly.",
    { count: MAX_WAITING },
  );
  return new Refusal("busy", "overloaded", message, { retryAfterSeconds: 10 });
}
