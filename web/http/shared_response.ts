import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { acceptsEncoding } from "./accepts_encoding.ts";
import type { Ctx } from "./define.ts";

interface Stored {
  plain: Response;
  gzipped: Response;
  bytes: number;
}

export interface Sharing {
  /** Its prefix decides what drops it from the cache. */
  key: string;
  ttlMs: number;
  cacheControl: string;
  /** The same in every language, and whatever cookies come along. */
  wordless?: boolean;
}

/** A CDN may share it for a second, and a browser asks again each time. */
export const BRIEFLY_PUBLIC = "public, max-age=0, s-maxage=1";

const compress = promisify(gzip);

/** An answer that is the same for everybody of one language: made once, compressed once, and then sent from memory. */
export async function sharedResponse(
  ctx: Ctx,
  sharing: Sharing,
  make: () => Response | Promise<Response>,
): Promise<Response> {
  const rule = { ttlMs: sharing.ttlMs, bytes: ({ bytes }: Stored) => bytes };
  const { services: { cache, languages }, t } = ctx.state;
  const stored = await cache.get(
    sharing.wordless ? sharing.key : `${sharing.key} ${t.language} ${languages.version}`,
    rule,
    async () => {
      ctx.state.sharedKey = sharing.key;
      return await store(await make(), sharing);
    },
  );
  // A clone shares the bytes, where a new Response would copy them.
  return (acceptsEncoding(ctx.req, "gzip") ? stored.gzipped : stored.plain).clone();
}

async function store(response: Response, { cacheControl, wordless }: Sharing): Promise<Stored> {
  const body = await response.bytes();
  const headers: [string, string][] = [
    ["content-type", response.headers.get("content-type") ?? "application/octet-stream"],
    ["cache-control", cacheControl],
    ["vary", wordless ? "Accept-Encoding" : "Accept-Encoding, Accept-Language, Cookie"],
  ];
  const { status } = response;
  const small = new Uint8Array(await compress(body));
  return {
    plain: new Response(body, { status, headers }),
    gzipped: new Response(small, { status, headers: [...headers, ["content-encoding", "gzip"]] }),
    bytes: body.length + small.length,
  };
}
