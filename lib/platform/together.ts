import { isConnectionError } from "./database_errors.ts";

interface Caller<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/**
 * Lets the calls of one moment, such as the jobs of one fetch, share one `run`, which gives a result for each.
 * If that fails, each runs again alone, so that one's fault is not the others'.
 */
export function together<Item, Result>(
  run: (items: Item[]) => Promise<Result[]>,
): (item: Item) => Promise<Result> {
  const gathered: Caller<Item, Result>[] = [];
  const answer = async (callers: Caller<Item, Result>[]): Promise<void> => {
    try {
      const results = await run(callers.map(({ item }) => item));
      callers.forEach(({ resolve }, index) => resolve(results[index]));
    } catch (error) {
      if (callers.length === 1 || isConnectionError(error)) {
        return callers.forEach(({ reject }) => reject(error));
      }
      for (const caller of callers) await answer([caller]);
    }
  };
  return (item) =>
    new Promise((resolve, reject) => {
      if (gathered.push({ item, resolve, reject }) === 1) queueMicrotask(() => answer(gathered.splice(0)));
    });
}
