import { clientAddress } from "./connection.ts";
import { expectStatus, runLoad } from "./load.ts";
import { Rig } from "./rig.ts";
import { SEARCH_QUERIES, seedEvents } from "./search_data.ts";

const PASSES = 10;

/** The results page with its filter counts, one request at a time, on a database of its own. It is never cached. */
export async function searchMedianUs(events: number): Promise<number> {
  await using stack = new AsyncDisposableStack();
  const rig = await Rig.open(stack);
  await seedEvents(rig.settings.DATABASE_URL, events);
  const search = (passes: number): ReturnType<typeof runLoad> =>
    runLoad({
      port: rig.usherPort,
      connections: 1,
      count: passes * SEARCH_QUERIES.length,
      seconds: 60,
      async step(connection, index): Promise<void> {
        const query = encodeURIComponent(SEARCH_QUERIES[index % SEARCH_QUERIES.length]);
        expectStatus(await connection.get(`/?q=${query}`, clientAddress(index), "identity"), 200);
      },
    });
  await search(2);
  return (await search(PASSES)).p50Ms * 1000;
}
