import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { Brand } from "./brand.ts";
import type { ImageChange } from "./image.ts";
import { deleteImageIfUnused, insertImage } from "./images.ts";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { nameSchema, textSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { staleVersion } from "@/lib/platform/refusal.ts";
import { readSeller, saveSeller, type Seller } from "@/lib/seller/seller.ts";

export const brandSchema = z.object({
  name: nameSchema,
  colour: z.string(rule("Choose a colour.")).trim().toLowerCase()
    .regex(/^#[0-9a-f]{6}$/, rule("Give a colour such as #9b1c36.")),
  terms: textSchema(50_000).default(""),
  details: textSchema(1000).default(""),
});

/** `version` is 0 until the first save. */
export function saveBrand(
  platform: Platform,
  actor: Actor,
  { version, ...fields }: z.output<typeof brandSchema> & { version: number },
  logo?: ImageChange,
  seller: Partial<Seller> = {},
): Promise<void> {
  return platform.db.transaction({ actor }, async (tx) => {
    const [before] = await tx<
      Pick<Brand, "logoId" | "version">[]
    >`select logo_id, version from brand for update`;
    if ((before?.version ?? 0) !== version) throw staleVersion();
    const oldLogoId = before?.logoId ?? null;
    const logoId = logo === undefined ? oldLogoId : logo && await insertImage(tx, logo);
    const row = tx({ ...fields, logoId, version: version + 1 });
    const { count } =
      await (before ? tx`update brand set ${row}` : tx`insert into brand ${row} on conflict do nothing`);
    if (count === 0) throw staleVersion();
    await saveSeller(tx, seller);
    await deleteImageIfUnused(tx, platform, oldLogoId);
    await platform.cache.drop(tx, "brand");
    await platform.cache.drop(tx, EVENTS_CACHE);
  });
}

/** The settings page has these too, so a form that was opened before this will conflict. */
export function changeSeller(
  { cache, db }: Platform,
  actor: Actor,
  changes: Partial<Seller>,
): Promise<Seller> {
  return db.transaction({ actor }, async (tx) => {
    await tx`update brand set version = version + 1`;
    await saveSeller(tx, changes);
    await cache.drop(tx, "brand");
    return await readSeller(tx);
  });
}
