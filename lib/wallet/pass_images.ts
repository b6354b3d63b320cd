import type { Brand } from "@/lib/brand/brand.ts";
import { findImage } from "@/lib/brand/find_image.ts";
import { loadSharp } from "@/lib/brand/resize_image.ts";
import type { Platform } from "@/lib/platform/platform.ts";

type Images = Record<string, Uint8Array>;

/** Apple's sizes, in points. */
const ICON = 38;
const LOGO = { width: 160, height: 50 };
const SCALES = { "": 1, "@2x": 2, "@3x": 3 };
const KEPT = {
  ttlMs: 3_600_000,
  bytes: (images: Images) => Object.values(images).reduce((bytes, { length }) => bytes + length, 0),
};

/** The icon that an Apple pass must have, which is a ticket on the venue's colour, and the logo if there is one. */
export function passImages(platform: Platform, { colour, logoId }: Brand): Promise<Images> {
  return platform.cache.get(`wallet/${colour}/${logoId}`, KEPT, async () => {
    const sharp = await loadSharp();
    const logo = logoId && await findImage(platform, logoId, "print");
    const images: Images = {};
    for (const [suffix, scale] of Object.entries(SCALES)) {
      images[`icon${suffix}.png`] = await sharp(iconDrawing(colour, ICON * scale)).png().toBuffer();
      const fitted = logo && await sharp(logo.bytes)
        .resize(LOGO.width * scale, LOGO.height * scale, { fit: "inside" }).png().toBuffer()
        // A damaged logo must not keep anybody from their tickets.
        .catch(() => null);
      if (fitted) images[`logo${suffix}.png`] = fitted;
    }
    return images;
  });
}

function iconDrawing(colour: string, size: number): Uint8Array {
  return new TextEncoder().encode(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}" viewBox="0 0 38 38">` +
      `<rect width="38" height="38" fill="${colour}"/>` +
      `<path d="M7 12h24v4a3 3 0 0 0 0 6v4H7v-4a3 3 0 0 0 0-6z" fill="#fff"/></svg>`,
  );
}
