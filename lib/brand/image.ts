export interface Image {
  contentType: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Upright, with nothing in it but pixels, and with its smaller copies. */
export interface PreparedImage extends Image {
  sizes: (Image & { size: ImageSize })[];
}

/** A new image, null to remove the present one, or undefined to keep it. */
export type ImageChange = PreparedImage | null | undefined;

/** An event's image, or the venue's logo. */
export type ImageUse = "image" | "logo";

/** The widths at which an event's image is served. The largest fills a tablet with two pixels to a point. */
export const IMAGE_WIDTHS = [400, 800, 1200, 1600] as const;
export type ImageSize = `${typeof IMAGE_WIDTHS[number]}` | "print";

export const MAX_IMAGE_MB = 25;
export const MAX_IMAGE_BYTES = MAX_IMAGE_MB * 2 ** 20;
export const MAX_MEGAPIXELS = 50;
/** What cameras call 50 megapixels. */
export const MAX_IMAGE_PIXELS = 8192 * 6144;
