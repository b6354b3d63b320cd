import { Buffer } from "node:buffer";
import { lookup } from "node:dns/promises";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { isIP } from "node:net";
import { PermanentFailure } from "@/lib/platform/job_kind.ts";
import { failureError } from "./failures.ts";
import { chooseAddress, hostOf } from "./targets.ts";

export interface Post {
  url: URL;
  headers: Record<string, string>;
  body: string;
  allowPrivate: boolean;
  signal: AbortSignal;
}

export interface Answer {
  status: number;
  /** The start of the body. */
  text: string;
}

const ANSWER_BYTES = 500;

/**
 * Resolves the name once and connects to the very address that was checked, which `fetch` cannot do:
 * it would resolve the name again, and might be told something else. Follows no redirect.
 */
export async function postJson({ url, headers, body, allowPrivate, signal }: Post): Promise<Answer> {
  const host = hostOf(url);
  const addresses = isIP(host) ? [host] : (await lookup(host, { all: true })).map((found) => found.address);
  const address = chooseAddress(addresses, allowPrivate);
  if (!address) throw failureError("private_target", PermanentFailure);
  signal.throwIfAborted();

  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    (url.protocol === "https:" ? https : http).request({
      method: "POST",
      host: address,
      port: url.port || undefined,
      servername: isIP(host) ? undefined : host,
      path: url.pathname + url.search,
      headers: {
        ...headers,
        host: url.host,
        "content-type": "application/json",
        "content-length": Buffer.byteLength(body),
        "user-agent": "Usher",
      },
      agent: false,
      signal,
    }, resolve).on("error", reject).end(body);
  });
  return { status: response.statusCode ?? 0, text: await readStart(response) };
}

/** Leaving the loop hangs up, so an endless answer costs nothing. */
async function readStart(response: IncomingMessage): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of response) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length >= ANSWER_BYTES) break;
  }
  return bytes.toString("utf8", 0, ANSWER_BYTES).replace(/\p{Cc}+/gu, " ").trim();
}
