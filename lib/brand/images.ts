import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { fieldRefusal, invalidField, notFound, type Refusal } from "@/lib/platform/refusal.ts";
import { isWholePng, recogniseImage } from "./image_format.ts";

export const MAX_IMAGE_BYTES = 5 * 2 ** 20;
/** The logo is decoded for every PDF. */
const MAX_LOGO_PIXELS = 2048 * 2048;

export interface Image {
  contentType: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** A new image, null to remove the present one, or undefined to keep it. */
export type ImageChange = Image | null | undefined;

const STORED = { ttlMs: 3_600_000, bytes: (image: Image) => image.bytes.length };

/** An upload as an event's image or as the logo. SVG is refused because it can carry script. */
export function checkImage(bytes: Uint8Array<ArrayBuffer>, field: "image" | "logo"): Image {
  if (bytes.length > MAX_IMAGE_BYTES) {
    const message = field === "logo"
      ? msg("The logo is larger than the limit of 5 MB. Save it at a smaller size.")
      : msg("The image is larger than the limit of 5 MB. Save it at a smaller size.");
    throw fieldRefusal("too_large", "body_too_large", field, message);
  }
  const refuse = (message: Message): Refusal => invalidField(field, message, "invalid_image");
  const format = recogniseImage(bytes);
  if (!format || format.pixels === 0 || (field === "logo" && format.contentType === "image/webp")) {
    const formats = field === "logo" ? msg("PNG or JPEG") : msg("PNG, JPEG or WebP");
    throw refuse(
      msg("That file is not a {formats} picture, or it is damaged. Save it as {formats} and try again.", {
        formats,
      }),
    );
  }
  if (field === "logo" && format.pixels! > MAX_LOGO_PIXELS) {
    throw refuse(msg("The logo has too many pixels. Save it at no more than 2048 by 2048."));
  }
  if (field === "logo" && format.contentType === "image/png" && !isWholePng(bytes)) {
    throw refuse(msg("That PNG file is damaged. Save it again from the original."));
  }
  return { contentType: format.contentType, bytes };
}

/** Takes a connection on a miss, so call it before a transaction, not inside one. */
export async function getImage({ cache, db }: Platform, id: string): Promise<Image> {
  if (!isUuid(id)) throw notFound(msg("There is no such image."));
  return await cache.get(`images/${id}`, STORED, async () => {
    const [image] = await db.sql<Image[]>`select content_type, bytes from images where id = ${id}`;
    if (!image) throw notFound(msg("There is no such image."));
    return image;
  });
}

export async function insertImage(tx: Tx, { contentType, bytes }: Image): Promise<string> {
  const [{ id }] = await tx<{ id: string }[]>`
    insert into images (content_type, bytes) values (${contentType}, ${bytes}) returning id`;
  return id;
}

export async function deleteImageIfUnused(tx: Tx, { cache }: Platform, id: string | null): Promise<void> {
  if (id === null) return;
  // Waits for whoever is starting to use it, so that the next statement sees them.
  await tx`select from images where id = ${id} for update`;
  const { count } = await tx`
    delete from images where id = ${id}
      and not exists (select from events where image_id = ${id})
      and not exists (select from brand where logo_id = ${id})`;
  if (count > 0) await cache.drop(tx, `images/${id}`);
}
