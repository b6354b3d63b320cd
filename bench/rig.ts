import { fileURLToPath } from "node:url";
import { audit } from "@/lib/audit/audit.ts";
import type { Event } from "@/lib/events/event.ts";
import { eventSchema } from "@/lib/events/event_schema.ts";
import { parseConfig } from "@/lib/platform/config.ts";
import { createEvent } from "@/lib/events/editing/create_event.ts";
import { closeServices, openServices, type Services } from "@/lib/services.ts";
import { createToken } from "@/lib/staff/tokens.ts";
import { createVenue } from "@/lib/venues/venues.ts";
import { createDatabase } from "@/tests/support/postgres.ts";
import { spawnUsher } from "@/tests/support/process.ts";
import { stadiumPlan } from "./stadium.ts";

const ACTOR = { label: "benchmark" };

/** Usher and the textbook server, each a process with a database of its own on one PostgreSQL. */
export class Rig {
  readonly #venues = new Map<number, number>();

  private constructor(
    readonly services: Services,
    readonly databaseUrl: string,
    readonly usherPort: number,
    readonly textbookPort: number,
    private readonly token: string,
  ) {}

  static async open(stack: AsyncDisposableStack): Promise<Rig> {
    const [database, textbookDatabase] = [
      stack.use(await createDatabase()),
      stack.use(await createDatabase()),
    ];
    // Every limit is at its default.
    const settings = { DATABASE_URL: database.url, PORT: "0", TRUSTED_PROXIES: "127.0.0.1" };
    const usher = stack.use(await spawnUsher(settings, "bin/usher.js"));
    const services = stack.adopt(
      await openServices(parseConfig(settings), database.url, false),
      closeServices,
    );

    const textbook = new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", fileURLToPath(new URL("textbook.ts", import.meta.url))],
      env: { DATABASE_URL: textbookDatabase.url, NO_COLOR: "1" },
      stdout: "piped",
    }).spawn();
    stack.defer(() => textbook.kill());
    const { value } = await textbook.stdout.getReader().read();
    const token = await createToken(services.db, ACTOR, { name: "benchmark", role: "owner" });
    const ports = [Number(new URL(usher.url).port), Number(new TextDecoder().decode(value))] as const;
    return new Rig(services, database.url, ...ports, token);
  }

  /** An event as just before its on-sale: no holds or orders anywhere, and statistics that say so. */
  async freshEvent(seats: number): Promise<Event> {
    const { db } = this.services;
    if (!this.#venues.has(seats)) {
      this.#venues.set(
        seats,
        (await createVenue(db, ACTOR, { name: "Stadium", plan: stadiumPlan(seats) })).id,
      );
    }
    const input = eventSchema.parse({
      slug: `on-sale-${Date.now()}`,
      title: "The On-Sale",
      venueId: this.#venues.get(seats),
      startsAt: `${new Date().getFullYear() + 1}-06-20T19:30`,
      timeZone: "Europe/Helsinki",
      currency: "EUR",
      prices: [{ category: "*", amount: 7500 }],
      taxPercent: 14,
      bookingFee: 250,
      status: "on_sale",
      testMode: true,
    });
    const event = await createEvent(this.services, ACTOR, input);
    await db.sql`vacuum analyze`;
    await db.sql`checkpoint`;
    await (await fetch(`http://127.0.0.1:${this.usherPort}/events/${event.slug}`)).bytes();
    return event;
  }

  /** Ends a round. The mail backlog goes too, or it would drain during the baseline's round and slow it. */
  async auditAndClear(): Promise<void> {
    const { db } = this.services;
    await db.sql`delete from pgboss.job`;
    const findings = (await audit(db)).flatMap((result) => result.findings);
    if (findings.length > 0) throw new Error(`The audit failed: ${findings.join("; ")}`);
    await db.transaction({}, (tx) => tx`truncate holds, places, payments, orders cascade`);
  }

  async setUpTextbook(path: "seats" | "page", body: string | Uint8Array<ArrayBuffer>): Promise<void> {
    const response = await fetch(`http://127.0.0.1:${this.textbookPort}/${path}`, { method: "PUT", body });
    if (!response.ok) throw new Error(`The textbook server failed: ${await response.text()}`);
  }

  async usherMemoryBytes(): Promise<number> {
    const headers = { authorization: `Bearer ${this.token}` };
    const text = await (await fetch(`http://127.0.0.1:${this.usherPort}/metrics`, { headers })).text();
    return Number(/^usher_memory_bytes (\d+)/m.exec(text)![1]);
  }
}
