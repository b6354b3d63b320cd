import type { Platform } from "@/lib/platform/platform.ts";

/** How the venue presents itself on pages, tickets and mail. */
export interface Brand {
  name: string;
  /** Served at /images/:id. */
  logoId: string | null;
  /** Such as #9b1c36. */
  colour: string;
  terms: string;
  /** The seller's address, tax number and contact details, for receipts and the foot of mail. */
  details: string;
  version: number;
}

export const DEFAULT_BRAND: Brand = {
  name: "Usher",
  logoId: null,
  colour: "#9b1c36",
  terms: "",
  details: "",
  version: 0,
};

/** Takes a connection on a miss, so call it before a transaction, not inside one. */
export function getBrand({ cache, db }: Platform): Promise<Brand> {
  return cache.get("brand", { ttlMs: 60_000 }, async () => {
    const [brand] = await db.sql<Brand[]>`select name, logo_id, colour, terms, details, version from brand`;
    return brand ?? DEFAULT_BRAND;
  });
}
