import { Buffer } from "node:buffer";
import type { z } from "zod";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { decodeText } from "./decode_text.ts";
import type { Ctx } from "./define.ts";

export const MAX_BODY_BYTES = 64 * 1024;
/** Each field costs far more memory than its bytes. A body of the usual limit cannot have more. */
const MAX_FIELDS = MAX_BODY_BYTES / 2;

/** Stops reading as soon as the body passes the limit, whether or not it declared its length. */
export function readBytes(request: Request, maxBytes = MAX_BODY_BYTES): Promise<Uint8Array<ArrayBuffer>> {
  const { headers } = request;
  const declared = headers.get("content-length");
  if (Number(declared) > maxBytes) return Promise.reject(tooLarge(maxBytes));
  const isBounded = declared !== null && !headers.has("transfer-encoding");
  return isBounded ? request.bytes().catch(refuseCutShort) : readChunks(request, maxBytes);
}

/** Into one buffer that grows in place. Chunks that were kept until the end would wait long to be collected. */
async function readChunks(request: Request, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const buffer = new ArrayBuffer(0, { maxByteLength: maxBytes });
  let length = 0;
  try {
    // Leaving the loop cancels the body. The server then discards the rest, so the sender gets to read the 413.
    for await (const chunk of request.body ?? []) {
      if ((length += chunk.length) > maxBytes) break;
      buffer.resize(length);
      new Uint8Array(buffer).set(chunk, length - chunk.length);
    }
    if (length <= maxBytes) return new Uint8Array(buffer.transferToFixedLength());
  } catch {
    refuseCutShort();
  } finally {
    if (!buffer.detached) buffer.resize(0);
  }
  throw tooLarge(maxBytes);
}

/** Anonymous bodies must say that they are JSON, which a form on another site cannot do. */
export async function readJson<Schema extends z.ZodType>(
  ctx: Ctx,
  schema: Schema,
  maxBytes = MAX_BODY_BYTES,
): Promise<z.output<Schema>> {
  if (!ctx.state.staff && !/^application\/json\s*(;|$)/i.test(ctx.req.headers.get("content-type") ?? "")) {
    throw new Refusal(
      "unsupported",
      "json_required",
      msg("Send the body with Content-Type: application/json."),
    );
  }
  const bytes = await readBytes(ctx.req, maxBytes);
  let json: unknown;
  try {
    json = JSON.parse(decodeText(bytes));
  } catch {
    throw malformed(msg("The body is not valid JSON in UTF-8."));
  }
  return parseInput(schema, json);
}

/** A posted form. */
export class Form {
  /** The last value of each text field: input for a schema, and what to show again after a refusal. */
  readonly values: Record<string, string> = Object.create(null);

  constructor(private readonly data: FormData) {
    for (const [name, value] of data) if (typeof value === "string") this.values[name] = value;
  }

  all(name: string): string[] {
    return this.data.getAll(name).filter((value) => typeof value === "string");
  }

  /** Null if none was chosen. */
  file(name: string): File | null {
    const value = this.data.get(name);
    return value instanceof File && (value.name || value.size > 0) ? value : null;
  }
}

/** URL-encoded or multipart. An empty body is an empty form. */
export async function readForm(request: Request, maxBytes = MAX_BODY_BYTES): Promise<Form> {
  const bytes = await readBytes(request, maxBytes);
  if (bytes.length === 0) return new Form(new FormData());
  const headers = { "content-type": request.headers.get("content-type") ?? "" };
  if (bytes.length > MAX_BODY_BYTES && hasTooManyFields(bytes, headers["content-type"])) {
    throw new Refusal(
      "too_large",
      "body_too_large",
      msg("A form may have at most {most} fields.", { most: MAX_FIELDS }),
    );
  }
  try {
    return new Form(await new Response(bytes, { headers }).formData());
  } catch {
    throw malformed(msg("The form could not be read. Go back, reload the page and try again."));
  }
}

function hasTooManyFields(bytes: Uint8Array, type: string): boolean {
  const boundary = /^multipart\/[^;]*;\s*(?:charset=[\w-]+;\s*)?boundary="?([^";]+)/i.exec(type)?.[1];
  if (!boundary && /^multipart/i.test(type)) {
    throw malformed(msg("The form's content type must name its boundary."));
  }
  const separator = boundary ? `--${boundary}` : "&";
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let count = 0, at = -1; count <= MAX_FIELDS; count++) {
    if ((at = body.indexOf(separator, at + 1)) < 0) return false;
  }
  return true;
}

function refuseCutShort(): never {
  throw malformed(msg("The request was cut short."));
}

function malformed(message: Message): Refusal {
  return new Refusal("invalid", "invalid_input", message);
}

function tooLarge(maxBytes: number): Refusal {
  const text = maxBytes < 2 ** 20
    ? msg("That is more than the limit of {size} KB.", { size: maxBytes >> 10 })
    : msg("That is more than the limit of {size} MB.", { size: maxBytes >> 20 });
  return new Refusal("too_large", "body_too_large", text);
}
