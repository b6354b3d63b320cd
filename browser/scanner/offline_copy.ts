// Browsers offer the cache and workers only over HTTPS, and may refuse them even then. The door then works
// as long as its page stays open, so no failure here is an error.
import type { DoorList } from "@/lib/door/door_list.ts";

export interface KeptList extends DoorList {
  /** The server's clock less this device's. */
  clockOffsetMs: number;
}

/** These are long and seldom change, so each is kept on its own, and written only when it has. */
const HASH_LISTS = ["barcodes", "shortCodes"] as const;
const CACHE = "door";
const KEEP_MS = 7 * 86_400_000;

export async function loadList(doorUrl: string): Promise<KeptList | null> {
  try {
    const [list, barcodes, shortCodes] = await Promise.all(
      ["list", ...HASH_LISTS].map(async (name) => await (await caches.match(`${doorUrl}/${name}`))?.json()),
    );
    return list ? { ...list, shortCodes, barcodes: list.barcodesVersion ? barcodes : undefined } : null;
  } catch {
    return null;
  }
}

export async function saveList(doorUrl: string, list: KeptList, before: KeptList | null): Promise<void> {
  try {
    const headers = { date: new Date().toUTCString() };
    const cache = await caches.open(CACHE);
    const put = (name: string, value: object): Promise<void> =>
      cache.put(`${doorUrl}/${name}`, new Response(JSON.stringify(value), { headers }));
    for (const name of HASH_LISTS) {
      const hashes = list[name];
      const isFresh = hashes?.version !== before?.[name]?.version;
      if (hashes && (isFresh || !await cache.match(`${doorUrl}/${name}`))) await put(name, hashes);
    }
    await put("list", { ...list, barcodes: undefined, shortCodes: undefined });
  } catch {
    // An older copy would miss this door's own scans, which are forgotten once a list holds them.
    await globalThis.caches?.delete(CACHE).catch(() => false);
  }
}

/** Stores the page and all that it has loaded, for static/door_worker.js. Says whether it can now be reloaded offline. */
export async function savePage(doorUrl: string): Promise<boolean> {
  try {
    const cache = await caches.open(CACHE);
    for (const request of await cache.keys()) {
      const date = (await cache.match(request))?.headers.get("date");
      if (date && Date.now() - Date.parse(date) > KEEP_MS) await cache.delete(request);
    }
    const files = performance.getEntriesByType("resource").map(({ name }) => name)
      .filter((url) => /\.(js|css)$/.test(new URL(url).pathname));
    // A redirect would be to the sign-in page, which must not be kept in the door's place.
    await cache.addAll(
      [...new Set([doorUrl, ...files])].map((url) => new Request(url, { redirect: "error" })),
    );
    await navigator.serviceWorker.register("/door_worker.js", { scope: "/admin/door/" });
    await navigator.serviceWorker.ready;
    return true;
  } catch {
    return false;
  }
}
