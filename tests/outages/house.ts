import { createToken } from "@/lib/staff/tokens.ts";
import { startServer } from "@/cli/server.ts";
import { House, TEST_SETTINGS, TESTER } from "../support/house.ts";

/** Like `openHouse`, on a database that the test may break. */
export async function openHouseOn(url: string, settings: Record<string, string> = {}) {
  const environment = { ...TEST_SETTINGS, DATABASE_URL: url, ...settings };
  const server = await startServer(environment);
  const token = await createToken(server.services.db, TESTER, { name: "tests", role: "owner" });
  return new House(server, token, environment);
}
