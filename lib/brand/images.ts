import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { PreparedImage } from "./image.ts";

export async function insertImage(tx: Tx, image: PreparedImage): Promise<string> {
  const [{ id }] = await tx<{ id: string }[]>`
    insert into images (content_type, bytes, prepared) values (${image.contentType}, ${image.bytes}, true)
    returning id`;
  await insertSizes(tx, id, image);
  return id;
}

export async function insertSizes(tx: Tx, imageId: string, { sizes }: PreparedImage): Promise<void> {
  await tx`insert into image_sizes ${tx(sizes.map((size) => ({ imageId, ...size })))}`;
}

export async function deleteImageIfUnused(tx: Tx, { cache }: Platform, id: string | null): Promise<void> {
  if (id === null) return;
  // Waits for whoever is starting to use it, so that the next statement sees them.
  await tx`select from images where id = ${id} for update`;
  const { count } = await tx`
    delete from images where id = ${id}
      and not exists (select from events where image_id = ${id})
      and not exists (select from shows where image_id = ${id})
      and not exists (select from section_photos where image_id = ${id})
      and not exists (select from brand where logo_id = ${id})
      and not exists (select from seller_versions where logo_id = ${id})`;
  if (count > 0) await cache.drop(tx, `images/${id}`);
}
