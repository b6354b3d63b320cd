import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { brotliCompress, gzip } from "node:zlib";
import { getMimeType } from "hono/utils/mime";
import { VERSION_PARAMETER } from "./asset_versions.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const COMPRESSORS = { br: promisify(brotliCompress), gzip: promisify(gzip) };
type Encoding = keyof typeof COMPRESSORS;

/** A file held in memory. Each encoding is made once, on first use, so that start-up does not wait for it. */
export class StaticFile {
  readonly version: string;
  readonly #bytes: Bytes;
  readonly #type: string;
  readonly #isNamedByHash: boolean;
  readonly #encoded: { [Name in Encoding]?: Promise<Bytes> } = {};

  constructor(path: string, bytes: Uint8Array, isNamedByHash: boolean) {
    this.version = createHash("sha256").update(bytes).digest("hex").slice(0, 16);
    this.#bytes = new Uint8Array(bytes);
    this.#type = getMimeType(path) ?? "application/octet-stream";
    this.#isNamedByHash = isNamedByHash;
  }

  async respond(request: Request): Promise<Response> {
    const isFinal = this.#isNamedByHash || request.url.endsWith(`?${VERSION_PARAMETER}=${this.version}`);
    const headers: Record<string, string> = {
      "cache-control": isFinal ? "public, max-age=31536000, immutable" : "no-cache",
      "content-type": this.#type,
      "etag": `W/"${this.version}"`,
      "vary": "accept-encoding",
      "x-content-type-options": "nosniff",
    };
    if (request.headers.get("if-none-match")?.includes(`"${this.version}"`)) {
      return new Response(null, { status: 304, headers });
    }
    const encoding = this.#encodingFor(request.headers.get("accept-encoding") ?? "");
    if (!encoding) return new Response(this.#bytes, { headers });
    headers["content-encoding"] = encoding;
    this.#encoded[encoding] ??= COMPRESSORS[encoding](this.#bytes).then((bytes) => new Uint8Array(bytes));
    return new Response(await this.#encoded[encoding], { headers });
  }

  #encodingFor(accepted: string): Encoding | undefined {
    if (!/^text\/|json|xml/.test(this.#type)) return undefined;
    const names = accepted.split(",").filter((offer) => !/;\s*q=0(\.0*)?\s*$/.test(offer))
      .map((offer) => offer.split(";")[0].trim());
    return (["br", "gzip"] as const).find((name) => names.includes(name));
  }
}
