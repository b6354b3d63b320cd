import { english } from "@/lib/i18n/english.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Platform } from "@/lib/platform/platform.ts";

/** A request that named its client in X-Forwarded-For, one that did not, or one that a limit refused. */
export type Sign = "forwarded" | "direct" | "limited";

/** A private address that seems to stand for many buyers. */
export interface SharedAddress {
  address: string;
  /**
   * All of its requests name a client. A container's gateway passes on whatever a buyer wrote, so there
   * most have no such header, and to trust the few would let anybody choose an address.
   */
  isProxy: boolean;
  /** The line that would make it trusted. */
  setting: string;
}

const MAX_LISTED = 5;

/** Records a sign for every process's staff pages. Returns the address, if there is now reason to warn of it. */
export async function noteSign(
  platform: Platform,
  address: string,
  sign: Sign,
): Promise<SharedAddress | undefined> {
  const { sql } = platform.db;
  const column = sql(`${sign}_at`);
  await sql`
    insert into shared_addresses (address, ${column}) values (${address}::text::inet, now())
    on conflict (address) do update set ${column} = now()`;
  return (await listSharedAddresses(platform, address))[0];
}

/** Those of the last day, less any that the setting has come to name. */
export async function listSharedAddresses(
  { config, db }: Platform,
  only: string | null = null,
): Promise<SharedAddress[]> {
  const trusted = config.TRUSTED_PROXIES;
  const rows = await db.sql<Omit<SharedAddress, "setting">[]>`
    select host(address) as address, is_proxy
    from shared_addresses, lateral (select now() - interval '1 day' as since) as day,
      lateral (select forwarded_at > since is true and direct_at > since is not true as is_proxy) as kind
    where (is_proxy or limited_at > since) and address = coalesce(${only}::text::inet, address)
      and not address <<= any(${trusted.map((entry) => entry.replace(/%[^/]*/, ""))}::text[]::inet[])
    order by greatest(forwarded_at, limited_at) desc limit ${MAX_LISTED}`;
  return rows.map((row) => ({ ...row, setting: `TRUSTED_PROXIES=${[...trusted, row.address].join()}` }));
}

export async function forgetOldSigns({ db }: Platform): Promise<void> {
  await db.sql`
    delete from shared_addresses where greatest(forwarded_at, direct_at, limited_at) < now() - interval '1 day'`;
}

// Staff only.
export function adviceOn({ address, isProxy, setting }: SharedAddress): Message {
  return isProxy
    ? msg(
      "Requests come through {address}, so all buyers count as one client and share its limits. " +
        "If that is your proxy, and buyers cannot go round it, set {setting} and restart Usher.",
      { address, setting },
    )
    : msg(
      "Requests from {address} have reached one client's limits. If that is a container's gateway or a proxy, " +
        "all buyers share them. First let every request pass a proxy that adds X-Forwarded-For, " +
        "and only then set {setting} and restart Usher.",
      { address, setting },
    );
}

export function logAdvice({ log }: Platform, shared: SharedAddress): void {
  log.warn("buyers may be sharing one address", {
    address: shared.address,
    advice: english(adviceOn(shared)),
  });
}
