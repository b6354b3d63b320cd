import { hash } from "node:crypto";
import { msg } from "@/lib/i18n/message.ts";
import type { Tx } from "./database.ts";
import { invalidField } from "./refusal.ts";

export interface Attempt {
  /** What the key belongs to, such as `refund/${orderId}`. */
  scope: string;
  /** The Idempotency-Key. Without one, the work simply runs. */
  key: string | null | undefined;
  /** What was asked for, as plain JSON. The same key with another request is refused. */
  request: unknown;
}

/**
 * Runs `work` once for a key, and gives repeats its result, which must be plain JSON. A repeat that comes
 * meanwhile waits. A refusal rolls the key back with the rest. Call it before taking any lock.
 */
export async function idempotently<Result>(
  tx: Tx,
  { scope, key, request }: Attempt,
  work: () => Promise<Result>,
): Promise<Result> {
  if (key === null || key === undefined) return await work();
  if (!/^[ -~]{1,255}$/.test(key)) {
    throw invalidField("Idempotency-Key", msg("An Idempotency-Key is 1 to 255 ASCII characters."));
  }
  const requestHash = hash("sha256", JSON.stringify(request));
  const { count } = await tx`
    insert into idempotency_keys (scope, key, request_hash) values (${scope}, ${key}, ${requestHash})
    on conflict do nothing`;
  if (count === 0) {
    const [earlier] = await tx<{ requestHash: string; result: Result }[]>`
      select request_hash, result from idempotency_keys where scope = ${scope} and key = ${key}`;
    if (earlier.requestHash === requestHash) return earlier.result;
    const message = msg("This Idempotency-Key has been used for a different request.");
    throw invalidField("Idempotency-Key", message, "idempotency_key_reused");
  }
  const result = await work();
  await tx`
    update idempotency_keys set result = ${JSON.stringify(result ?? null)}::text::jsonb
    where scope = ${scope} and key = ${key}`;
  return result;
}
