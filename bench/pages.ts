import { clientAddress, Connection } from "./connection.ts";
import { expectStatus, type Measured, runLoad } from "./load.ts";
import type { Rig } from "./rig.ts";

const HALL_SEATS = 1_500;
const SECONDS = 4;

/** The anonymous event page from Usher, and then its very bytes from a bare Deno.serve. */
export async function eventPage(
  rig: Rig,
  language: string,
): Promise<{ usher: Measured; bare: Measured; bytes: number }> {
  const path = `/events/${(await rig.freshEvent(HALL_SEATS)).slug}`;
  const get = (connection: Connection, index: number): ReturnType<Connection["get"]> =>
    connection.get(path, clientAddress(index), "gzip", `accept-language: ${language}\r\n`);
  const connection = await Connection.open(rig.usherPort);
  const page = new Uint8Array(expectStatus(await get(connection, 0), 200).body);
  connection.close();
  await rig.setUpTextbook("page", page);

  const load = (port: number): Promise<Measured> =>
    runLoad({
      port,
      count: Infinity,
      seconds: SECONDS,
      step: async (connection, index) => expectStatus(await get(connection, index), 200),
    });
  return { usher: await load(rig.usherPort), bare: await load(rig.textbookPort), bytes: page.length };
}
