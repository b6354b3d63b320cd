import type { Config } from "./config.ts";
import type { Reader, Tx } from "./database.ts";
import { Follower } from "./follower.ts";
import type { Platform } from "./platform.ts";

const SECRETS = ["SMTP_PASSWORD", "STRIPE_SECRET_KEY", "STRIPE_WEBHOOK_SECRET"] as const;
export type SecretName = typeof SECRETS[number];

/** A saved SMTP_URL has no password, so that the rest of it can be shown, and outlives the key. */
export type SavedName = "SMTP_URL" | "MAIL_FROM" | "LOCALE" | SecretName;
export type SavedValues = Partial<Record<SavedName, string>>;
/** Null removes a value. */
export type SavedChanges = Partial<Record<SavedName, string | null>>;

export function isSecret(name: string): name is SecretName {
  return SECRETS.some((secret) => secret === name);
}

type Needs = Pick<Platform, "config" | "db" | "bus" | "timers" | "vault">;

/**
 * What the owner set in the admin pages. It is laid under the environment in `platform.config` itself, so read
 * those settings from there at each use, and keep no copy.
 */
export class SavedSettings {
  /** Those that can be read. */
  values: SavedValues = {};
  /** Secrets that are needed, but were encrypted under a key that this process lacks. */
  unreadable: SecretName[] = [];
  readonly #environment: Config;
  readonly #follower: Follower;
  readonly #listeners: (() => void)[] = [];

  constructor(private readonly platform: Needs) {
    this.#environment = { ...platform.config };
    this.#follower = new Follower(platform, "saved-settings", () => this.load());
  }

  follow(): Promise<void> {
    return this.#follower.start();
  }

  /** Called once `config` has the new values. */
  onChange(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Whether the environment has it. */
  isFixed(name: SavedName): boolean {
    return this.#environment.given.includes(name === "SMTP_PASSWORD" ? "SMTP_URL" : name);
  }

  /** The settings as they would be after these changes. */
  preview(changes: SavedChanges): Config {
    const valueOf = (name: SavedName): string | undefined =>
      changes[name] === undefined ? this.values[name] : changes[name] ?? undefined;
    const { SMTP_URL, MAIL_FROM, STRIPE_SECRET_KEY, STRIPE_WEBHOOK_SECRET, LOCALE } = this.#environment;
    const webhookSecret = STRIPE_WEBHOOK_SECRET ?? valueOf("STRIPE_WEBHOOK_SECRET");
    return {
      ...this.platform.config,
      SMTP_URL: SMTP_URL ?? withPassword(valueOf("SMTP_URL"), valueOf("SMTP_PASSWORD")),
      MAIL_FROM: MAIL_FROM ?? valueOf("MAIL_FROM"),
      STRIPE_SECRET_KEY: STRIPE_SECRET_KEY ?? (webhookSecret && valueOf("STRIPE_SECRET_KEY")),
      STRIPE_WEBHOOK_SECRET: webhookSecret,
      LOCALE: this.isFixed("LOCALE") ? LOCALE : valueOf("LOCALE") ?? LOCALE,
    };
  }

  /** Call `refresh` once `tx` has committed. The other processes hear of it by themselves. */
  async write(tx: Tx, changes: SavedChanges): Promise<void> {
    await tx`lock table saved_settings in exclusive mode`;
    for (const [name, value] of Object.entries(changes)) {
      if (value === undefined) continue;
      await tx`delete from saved_settings where name = ${name}`;
      if (value === null) continue;
      const stored = isSecret(name) ? await this.platform.vault.seal(name, value) : value;
      await tx`insert into saved_settings (name, value) values (${name}, ${stored})`;
    }
    await this.#follower.announce(tx);
  }

  refresh(): Promise<void> {
    return this.#follower.refresh();
  }

  /** Moves secrets from the key file to a SECRET_KEY that has been set since. */
  async reseal(): Promise<void> {
    const { db: { sql }, vault } = this.platform;
    for (const { name, value } of await readRows(sql)) {
      const sealed = isSecret(name) && await vault.reseal(name, value);
      if (sealed) {
        await sql`update saved_settings set value = ${sealed} where name = ${name} and value = ${value}`;
      }
    }
  }

  /** Reads them once, for a command that does not `follow`. */
  async load(): Promise<void> {
    const { config, db, vault } = this.platform;
    const values: SavedValues = {};
    const unreadable: SecretName[] = [];
    for (const { name, value } of await readRows(db.sql)) {
      const opened = isSecret(name) ? await vault.open(name, value) : value;
      if (opened !== null) values[name] = opened;
      else if (isSecret(name) && !this.isFixed(name)) unreadable.push(name);
    }
    const changed = JSON.stringify([values, unreadable]) !== JSON.stringify([this.values, this.unreadable]);
    if (!changed) return;
    this.values = values;
    this.unreadable = unreadable;
    Object.assign(config, this.preview({}));
    for (const listener of this.#listeners) listener();
  }
}

/** A database that has just been restored may be older than the table. */
async function readRows(sql: Reader): Promise<{ name: SavedName; value: string }[]> {
  if ((await sql`select where to_regclass('saved_settings') is null`).count > 0) return [];
  return await sql<
    { name: SavedName; value: string }[]
  >`select name, value from saved_settings order by name`;
}

function withPassword(address: string | undefined, password: string | undefined): string | undefined {
  if (!address || !password) return address;
  return Object.assign(new URL(address), { password: encodeURIComponent(password) }).href;
}
