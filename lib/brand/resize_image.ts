import { bulkhead, isBulkheadRejectedError } from "cockatiel";
import type { Sharp, SharpConstructor } from "sharp";
import { overloaded } from "@/lib/platform/refusal.ts";
import { type Image, IMAGE_WIDTHS, type ImageUse, type PreparedImage } from "./image.ts";
import type { ImageFormat } from "./image_format.ts";

const WIDEST = IMAGE_WIDTHS.at(-1)!;
const LARGEST: Record<ImageUse, [width: number, height: number]> = {
  image: [WIDEST, 1.5 * WIDEST],
  logo: [900, 300],
};
/** The logo's room on a page, at four pixels to a point. */
const PRINTED_LOGO = [600, 192] as const;
const WITHIN = { fit: "inside", withoutEnlargement: true } as const;
const MAX_WAITING = 100;

/** Memory is the process's, so the line is too. */
const line = bulkhead(1, MAX_WAITING);

/** Runs `work` after that of other images, since one can take hundreds of megabytes. */
export async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await line.execute(work);
  } catch (error) {
    throw isBulkheadRejectedError(error) ? overloaded() : error;
  }
}

/** From the header alone. Null if that is damaged. */
export async function measureImage(bytes: Uint8Array): Promise<{ width: number; height: number } | null> {
  const sharp = await loadSharp();
  return await sharp(bytes, { limitInputPixels: false, failOn: "none" }).metadata().catch(() => null);
}

/**
 * Null if the file is damaged; with `failOn` "none", only if nothing of it can be read. Every copy is made from
 * bare pixels, so nothing else that the file holds can reach one. sharp works on threads of its own.
 */
export async function resizeImage(
  bytes: Uint8Array,
  format: ImageFormat,
  use: ImageUse,
  failOn: "error" | "none",
): Promise<PreparedImage | null> {
  const sharp = await loadSharp();
  const pixels = await sharp(bytes, { failOn, autoOrient: true }).resize(...LARGEST[use], WITHIN).raw()
    .toBuffer({ resolveWithObject: true }).catch(() => null);
  if (!pixels) return null;
  const { width, height, channels } = pixels.info;
  const copy = (): Sharp => sharp(pixels.data, { raw: { width, height, channels } });

  if (use === "logo") {
    // A PDF takes a JPEG as it is, where it would have to unpack a PNG each time.
    const printed = copy().resize(...PRINTED_LOGO, WITHIN).flatten({ background: "white" })
      .jpeg({ quality: 90, chromaSubsampling: "4:4:4" });
    // Some mail programs show no WebP.
    const shown = format === "jpeg" ? copy().jpeg({ quality: 90 }) : copy().png();
    return { ...await encode(shown), sizes: [{ size: "print", ...await encode(printed) }] };
  }
  const sizes: PreparedImage["sizes"] = [];
  for (const width of IMAGE_WIDTHS) {
    sizes.push({
      size: `${width}`,
      ...await encode(copy().resize({ width, ...WITHIN }).webp({ effort: 2 })),
    });
  }
  return { ...await encode(copy().toFormat(format)), sizes };
}

async function encode(image: Sharp): Promise<Image> {
  const { data, info } = await image.toBuffer({ resolveWithObject: true });
  return { contentType: `image/${info.format}`, bytes: new Uint8Array(data) };
}

/** Most processes never see a new image, and are spared the library's memory. */
export async function loadSharp(): Promise<SharpConstructor> {
  const { default: sharp } = await import("sharp");
  sharp.cache(false);
  // The other cores are for selling.
  sharp.concurrency(1);
  return sharp;
}
