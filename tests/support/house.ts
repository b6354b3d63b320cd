import assert from "node:assert/strict";
import { hash } from "node:crypto";
import { type Server, startServer } from "@/cli/server.ts";
import { audit } from "@/lib/audit/audit.ts";
import { eventSchema } from "@/lib/events/event_schema.ts";
import { parseConfig } from "@/lib/platform/config.ts";
import { readMigrations } from "@/lib/platform/migrate.ts";
import { createEvent } from "@/lib/events/editing/create_event.ts";
import { closeServices, openServices } from "@/lib/services.ts";
import { createToken } from "@/lib/staff/tokens.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import { createVenue } from "@/lib/venues/venues.ts";
import { Client } from "./client.ts";
import { gridPlan } from "./plans.ts";
import { createDatabase, ensureTemplate } from "./postgres.ts";

export const TESTER = { label: "tests" };

/** Tests come through loopback as through a proxy, so that each buyer can have an address. */
export const TEST_SETTINGS = {
  PORT: "0",
  DEMO: "false",
  LOG_LEVEL: Deno.env.get("LOG_LEVEL") ?? "error",
  TRUSTED_PROXIES: "127.0.0.1",
  DATABASE_POOL_SIZE: "4",
  SWEEP_SECONDS: "1",
  JOB_RETRY_SECONDS: "1",
};

/** A database of its own, already migrated. */
export async function migratedDatabase() {
  const key = hash("sha256", JSON.stringify(await readMigrations())).slice(0, 16);
  const prepare = async (url: string) =>
    closeServices(await openServices(parseConfig(TEST_SETTINGS), url, false));
  return await createDatabase(await ensureTemplate(key, prepare));
}

/** A whole Usher in this process, on a database of its own. */
export async function openHouse(settings: Record<string, string> = {}) {
  const database = await migratedDatabase();
  const environment = { ...TEST_SETTINGS, DATABASE_URL: database.url, ...settings };
  const server = await startServer(environment);
  const token = await createToken(server.services.db, TESTER, { name: "tests", role: "owner" });
  return new House(server, token, environment, database);
}

export class House extends Client {
  #events = 0;

  constructor(
    private readonly server: Server,
    token: string,
    /** Give these to another process to put it on the same database. */
    readonly environment: Record<string, string>,
    private readonly database?: AsyncDisposable,
  ) {
    super(`http://127.0.0.1:${server.port}`, token);
  }

  get services() {
    return this.server.services;
  }

  get sql() {
    return this.services.db.sql;
  }

  /** Another server on the same database, with caches and views of its own. Dispose of it first. */
  async twin(settings: Record<string, string> = {}) {
    const environment = { ...this.environment, ...settings };
    return new House(await startServer(environment), this.token, environment);
  }

  async addVenue(plan: Plan = gridPlan(5, 10)) {
    return (await createVenue(this.services.db, TESTER, { name: "Test Hall", plan })).id;
  }

  /** On sale in test mode at 25.00, in 5 rows of 10, without the single-seat rule; `fields` are the API's. */
  async addEvent({ plan, ...fields }: { plan?: Plan; [field: string]: unknown } = {}) {
    const input = eventSchema.parse({
      slug: `show-${++this.#events}`,
      title: "Winter Gala",
      venueId: fields.venueId ?? await this.addVenue(plan),
      startsAt: `${new Date().getFullYear() + 2}-02-14T19:30`,
      timeZone: "Europe/Helsinki",
      currency: "EUR",
      prices: [{ category: "*", amount: 2500 }],
      status: "on_sale",
      testMode: true,
      avoidSingleSeats: false,
      ...fields,
    });
    return await createEvent(this.services, TESTER, input);
  }

  async assertInvariants() {
    assert.deepEqual((await audit(this.services.db)).flatMap((result) => result.findings), []);
  }

  async [Symbol.asyncDispose]() {
    await this.server.stop();
    await this.database?.[Symbol.asyncDispose]();
  }
}
