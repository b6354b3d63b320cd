import { Buffer } from "node:buffer";
import sharp, { type Sharp } from "sharp";

export const SECRET = "Taken at home";

/** Blue, with its left half red. */
export function halves(width: number, height: number) {
  const red = { create: { width: width / 2, height, channels: 3, background: "red" } } as const;
  return sharp({ create: { width, height, channels: 3, background: "blue" } })
    .composite([{ input: red, left: 0, top: 0 }]).removeAlpha();
}

/** As a phone held upright saves it: lying on its side, so that red is its top, and saying where it was taken. */
export async function photo(format: "jpeg" | "png" | "webp" = "jpeg", width = 900) {
  const image = halves(width, width / 1.5).withMetadata({ orientation: 6 })
    .withExifMerge({
      IFD0: { ImageDescription: SECRET },
      IFD3: { GPSLatitudeRef: "N", GPSLatitude: "60/1 10/1 15/1" },
    })
    .withXmp(`<x:xmpmeta xmlns:x="adobe:ns:meta/">${SECRET}</x:xmpmeta>`);
  // Phones put a video or a depth map after the picture's end.
  return new Uint8Array(Buffer.concat([await bytesOf(image.toFormat(format)), Buffer.from(SECRET)]));
}

export async function bytesOf(image: Sharp) {
  return new Uint8Array(await image.toBuffer());
}

/** What a served picture is, with the strongest colour of its top right and bottom left corners. */
export async function look(bytes: Uint8Array) {
  const { format, width, height, exif, xmp, iptc, orientation } = await sharp(bytes).metadata();
  const corners = await sharp(bytes).resize(4, 4, { fit: "fill" }).removeAlpha().raw().toBuffer();
  const colours = [3, 12].map((pixel) => corners[3 * pixel] > corners[3 * pixel + 2] ? "red" : "blue");
  const hasNotes = Boolean(exif || xmp || iptc || orientation) || Buffer.from(bytes).includes(SECRET);
  return { format, width, height, colours, hasNotes };
}
