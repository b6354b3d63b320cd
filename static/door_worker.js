// Lets a door's page be reloaded without a network. The page stores itself, in browser/scanner/offline_copy.ts,
// and this falls back on that copy. Scans and lists never pass through here.

const PATIENCE_MS = 4_000;

self.addEventListener("install", () => self.skipWaiting());

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && ["document", "script", "style"].includes(request.destination)) {
    event.respondWith(freshOrKept(request));
  }
});

async function freshOrKept(request) {
  const kept = await caches.match(request, { cacheName: "door", ignoreVary: true });
  if (!kept) return fetch(request);
  const fresh = fetch(request).then((response) => response.status < 500 ? response : kept, () => kept);
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept))]);
}
