import { readFile } from "node:fs/promises";
import { define } from "@/web/http/define.ts";
import { sharedResponse } from "@/web/http/shared_response.ts";

const SCRIPT = new URL("../browser/embed.js", import.meta.url);

// Not a static file, which has to be asked for again each time unless its address names a version.
const SHARING = { key: "embed.js", ttlMs: 3_600_000, cacheControl: "public, max-age=3600", wordless: true };

export const handler = define.handlers({
  GET: (ctx) =>
    sharedResponse(ctx, SHARING, async () =>
      new Response(await readFile(SCRIPT, "utf8"), {
        headers: { "content-type": "text/javascript; charset=utf-8" },
      })),
});
