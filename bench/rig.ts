import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Database } from "@/lib/platform/database.ts";
import { createLog } from "@/lib/platform/log.ts";
import { Metrics } from "@/lib/platform/metrics.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import { createVenue } from "@/lib/venues/venues.ts";
import { createDatabase } from "@/tests/support/postgres.ts";
import { ROOT, runUsher, spawnUsher } from "@/tests/support/process.ts";
import { seatLines, stadiumPlan } from "./stadium.ts";

export interface RigOptions {
  /** Besides the defaults. */
  settings?: Record<string, string>;
  processes?: number;
  /** The checkout to run, if not this one. */
  root?: string;
}

export interface BenchEvent {
  id: number;
  slug: string;
}

/** Usher and the textbook server, each with a database of its own on one PostgreSQL. */
export class Rig {
  readonly #venues = new Map<number, number>();
  readonly usherPort: number;

  private constructor(
    readonly db: Database,
    readonly settings: Record<string, string>,
    private readonly root: string,
    readonly ushers: { port: number; launcherPid: number }[],
    readonly textbookPort: number,
    readonly token: string,
  ) {
    this.usherPort = ushers[0].port;
  }

  static async open(
    stack: AsyncDisposableStack,
    { processes = 1, root = ROOT, ...options }: RigOptions = {},
  ): Promise<Rig> {
    const [database, textbookDatabase] = [
      stack.use(await createDatabase()),
      stack.use(await createDatabase()),
    ];
    const settings = {
      DATABASE_URL: database.url,
      PORT: "0",
      TRUSTED_PROXIES: "127.0.0.1",
      ...options.settings,
    };
    const ushers = [];
    while (ushers.length < processes) {
      const { url, pid } = stack.use(await spawnUsher(settings, join(root, "bin/usher.js")));
      ushers.push({ port: Number(new URL(url).port), launcherPid: pid });
    }
    const db = stack.adopt(
      new Database(database.url, 4, createLog("error"), new Metrics()),
      (db) => db.close(),
    );

    const textbook = new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", fileURLToPath(new URL("textbook.ts", import.meta.url))],
      env: { DATABASE_URL: textbookDatabase.url, NO_COLOR: "1" },
      stdout: "piped",
    }).spawn();
    stack.defer(() => textbook.kill());
    const { value } = await textbook.stdout.getReader().read();
    const token = (await command(root, settings, "token", "create", "benchmark")).trim().split("\n").at(-1)!;
    return new Rig(db, settings, root, ushers, Number(new TextDecoder().decode(value)), token);
  }

  /** An event as just before its on-sale: no holds or orders anywhere, and statistics that say so. */
  async freshEvent(seats: number): Promise<BenchEvent> {
    if (!this.#venues.has(seats)) this.#venues.set(seats, await this.#addVenue(stadiumPlan(seats)));
    const body = JSON.stringify({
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
    const event: BenchEvent = JSON.parse(await this.#ask("/api/v1/events", { method: "POST", body }));
    await this.db.sql`vacuum analyze`;
    await this.db.sql`checkpoint`;
    for (const { port } of this.ushers) {
      await (await fetch(`http://127.0.0.1:${port}/events/${event.slug}`)).bytes();
    }
    return event;
  }

  /** Gives its slug. */
  async freshSeason(nights: number, seats: number): Promise<string> {
    const events: string[] = [];
    while (events.length < nights) events.push((await this.freshEvent(seats)).slug);
    const slug = `season-${Date.now()}`;
    const season = {
      slug,
      title: "The Season",
      events,
      prices: [{ category: "*", amount: 36_000 }],
      status: "on_sale",
    };
    await this.#ask("/api/v1/seasons", { method: "POST", body: JSON.stringify(season) });
    return slug;
  }

  /** Ends a round. The mail backlog goes too, or it would drain during the baseline's round and slow it. */
  async auditAndClear(): Promise<void> {
    await this.db.sql`delete from pgboss.job`;
    await command(this.root, this.settings, "audit");
    await this.db.transaction({}, (tx) => tx`truncate holds, places, payments, orders cascade`);
  }

  async setUpTextbook(path: "seats" | "page", body: string | Uint8Array<ArrayBuffer>): Promise<void> {
    const response = await fetch(`http://127.0.0.1:${this.textbookPort}/${path}`, { method: "PUT", body });
    if (!response.ok) throw new Error(`The textbook server failed: ${await response.text()}`);
  }

  async usherMemoryBytes(): Promise<number> {
    return Number(/^usher_memory_bytes (\d+)/m.exec(await this.#ask("/metrics"))![1]);
  }

  /** What the first server has used so far, on all its threads and in the kernel. Linux counts it in hundredths. */
  usherCpuUs(): number {
    const { launcherPid } = this.ushers[0];
    const [pid] = Deno.readTextFileSync(`/proc/${launcherPid}/task/${launcherPid}/children`).split(" ");
    const [user, kernel] = Deno.readTextFileSync(`/proc/${pid}/stat`).split(") ")[1].split(" ").slice(11, 13)
      .map(Number);
    return (user + kernel) * 10_000;
  }

  /** Another checkout has other tables, so it gets the plan as a file. */
  async #addVenue(plan: Plan): Promise<number> {
    if (this.root === ROOT) {
      return (await createVenue(this.db, { label: "benchmark" }, { name: "Stadium", plan })).id;
    }
    return JSON.parse(
      await this.#ask("/api/v1/venues?name=Stadium", { method: "POST", body: seatLines(plan) }),
    ).id;
  }

  async #ask(path: string, init?: RequestInit): Promise<string> {
    const headers = { authorization: `Bearer ${this.token}` };
    const response = await fetch(`http://127.0.0.1:${this.usherPort}${path}`, { ...init, headers });
    const text = await response.text();
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${text}`);
    return text;
  }
}

async function command(root: string, settings: Record<string, string>, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await runUsher(args, settings, undefined, join(root, "cli/main.ts"));
  if (code !== 0) throw new Error(`usher ${args.join(" ")} failed: ${stdout}${stderr}`);
  return stdout;
}
