import { bulkhead, isBulkheadRejectedError } from "cockatiel";
import { mayUnconfined } from "@/lib/staff/staff.ts";
import { MAX_WAITING, tooManyWaiting } from "@/lib/tables/off_thread.ts";
import type { Ctx } from "@/web/http/define.ts";

/** After this long the next upload starts anyway, so that a stalled one cannot shut the others out. */
const TURN_MS = 60_000;

const line = bulkhead(1, MAX_WAITING);

/**
 * Middleware for the routes that take a plan. Each may be 64 MB, so a process takes in one at a time. The
 * bodies of the others wait in the network.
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
  ).catch((error) => reject(isBulkheadRejectedError(error) ? tooManyWaiting() : error));
  return promise;
}
