import { promisify } from "node:util";
import { brotliCompress, gzip } from "node:zlib";
import type { Middleware } from "fresh";
import { STYLESHEET } from "@/components/site/stylesheet.ts";
import { acceptsEncoding } from "./accepts_encoding.ts";
import type { State } from "./define.ts";

const COMPRESSORS = { br: promisify(brotliCompress), gzip: promisify(gzip) };
type Encoding = keyof typeof COMPRESSORS;

/** Each is made on first use, so that start-up does not wait for it. */
const compressed: { [Name in Encoding]?: Promise<Uint8Array<ArrayBuffer>> } = {};

/** Stands before the gate, like the static files, so that the page which reports a rate limit still has its styles. */
export const serveStylesheet: Middleware<State> = (ctx) => {
  const { url, method } = ctx.req;
  // The first test spares all other requests the parsing of their address.
  const isAsked = url.includes(STYLESHEET.path) && ctx.url.pathname === STYLESHEET.path;
  return isAsked && (method === "GET" || method === "HEAD") ? respond(ctx.req) : ctx.next();
};

async function respond(request: Request): Promise<Response> {
  const { css, version, href } = STYLESHEET;
  const headers = new Headers({
    "cache-control": request.url.endsWith(href) ? "public, max-age=31536000, immutable" : "no-cache",
    "content-type": "text/css; charset=utf-8",
    "etag": `W/"${version}"`,
    "vary": "accept-encoding",
    "x-content-type-options": "nosniff",
  });
  if (request.headers.get("if-none-match")?.includes(`"${version}"`)) {
    return new Response(null, { status: 304, headers });
  }
  const encoding = (["br", "gzip"] as const).find((name) => acceptsEncoding(request, name));
  if (!encoding) return new Response(css, { headers });
  headers.set("content-encoding", encoding);
  compressed[encoding] ??= COMPRESSORS[encoding](css).then((bytes) => new Uint8Array(bytes));
  return new Response(await compressed[encoding], { headers });
}
