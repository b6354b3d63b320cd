import { isUuid } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Image, ImageSize } from "./image.ts";
import { recogniseImage } from "./image_format.ts";
import { insertSizes } from "./images.ts";
import { inTurn, resizeImage } from "./resize_image.ts";

const STORED = { ttlMs: 3_600_000, bytes: (image: Image | null) => image?.bytes.length ?? 0 };
/** Only the demo's drawings are of this type. No upload is. */
const DRAWING = "image/svg+xml";

/**
 * The image at `size`, or whole if it has no such copy. Null if there is none, or it cannot be read. Takes a
 * connection on a miss, so call it before a transaction, not inside one.
 */
export async function findImage(platform: Platform, id: string, size?: ImageSize): Promise<Image | null> {
  if (!isUuid(id)) return null;
  const read = async (): Promise<Image | null> => {
    const [image] = await platform.db.sql<Image[]>`
      select coalesce(s.content_type, i.content_type) as content_type, coalesce(s.bytes, i.bytes) as bytes
      from images i left join image_sizes s on s.image_id = i.id and s.size = ${size ?? ""}
      where i.id = ${id} and (i.prepared or i.content_type = ${DRAWING})`;
    return image ?? null;
  };
  return await platform.cache.get(`images/${id.toLowerCase()}/${size ?? ""}`, STORED, async () => {
    const image = await read();
    if (image) return image;
    const { count } = await platform.db.sql`select from images where id = ${id}`;
    if (count === 0) return null;
    await inTurn(() => prepareStored(platform, id));
    return await read();
  });
}

/** Release 0.1.0 stored an upload as it came, and so do its backups. The image keeps its id. */
async function prepareStored({ db, log }: Platform, id: string): Promise<void> {
  const [stored] = await db.sql<{ bytes: Uint8Array; isLogo: boolean }[]>`
    select bytes, exists (select from brand where logo_id = ${id}) as is_logo
    from images where id = ${id} and not prepared`;
  if (!stored) return;
  const format = recogniseImage(stored.bytes);
  const image = format && format !== "heic" &&
    await resizeImage(stored.bytes, format, stored.isLogo ? "logo" : "image", "none");
  if (!image) return log.warn("a stored image is damaged, and is left out: upload it again", { id });
  await db.transaction({}, async (tx) => {
    const { count } = await tx`
      update images set content_type = ${image.contentType}, bytes = ${image.bytes}, prepared = true
      where id = ${id} and not prepared`;
    if (count > 0) await insertSizes(tx, id, image);
  });
}
