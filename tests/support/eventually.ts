import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 45_000;

/** Waits until `check` returns something truthy without throwing. The limit is only there to end a failing test. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<NonNullable<T>> {
  const giveUpAt = Date.now() + PATIENCE_MS;
  for (let pauseMs = 10;; pauseMs = Math.min(pauseMs * 1.5, 200)) {
    try {
      const result = await check();
      if (result) return result;
      throw new Error(`Never became true: ${check}`);
    } catch (error) {
      if (Date.now() > giveUpAt) throw error;
    }
    await sleep(pauseMs);
  }
}
