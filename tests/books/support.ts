import { bodyOf } from "@/tests/support/client.ts";
import type { House } from "@/tests/support/house.ts";

export async function read(house: House, path: string) {
  return bodyOf(await house.staffApi("GET", path), 200);
}

export async function setClock(house: House, timeZone: string) {
  bodyOf(await house.staffApi("PATCH", "/seller", { timeZone }), 200);
}

/** A zone in which no midnight comes during the test. */
export function zoneAtNoon() {
  const behind = new Date().getUTCHours() - 12;
  return behind === 0 ? "UTC" : `Etc/GMT${behind > 0 ? "+" : ""}${behind}`;
}

export function daysAgo(days: number, timeZone: string) {
  return Temporal.Now.plainDateISO(timeZone).subtract({ days }).toString();
}

/** Makes all that has happened to money older by so many days. */
export function passDays(house: House, days = 1) {
  return house.services.db.transaction({}, (tx) =>
    tx.unsafe(`
      set local session_replication_role = replica;
      update ledger set day = day - ${days}, created_at = created_at - interval '${days} days';
      update documents set issued_at = issued_at - interval '${days} days';
      update open_day set day = day - ${days};
      with old as (delete from ledger_sums returning *) select * into temporary moved from old;
      update moved set day = day - ${days};
      insert into ledger_sums select * from moved;
      drop table moved`));
}

/** The sum of a field over the items that pass. */
export function total<Item extends Record<string, unknown>>(
  items: readonly Item[],
  field: string,
  passes: (item: Item) => boolean = () => true,
) {
  return items.filter(passes).reduce((sum, item) => sum + Number(item[field]), 0);
}
