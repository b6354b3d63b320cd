import { type Message, msg } from "@/lib/i18n/message.ts";
import { fieldRefusal, invalidField, type Refusal } from "@/lib/platform/refusal.ts";
import {
  type ImageUse,
  MAX_IMAGE_BYTES,
  MAX_IMAGE_MB,
  MAX_IMAGE_PIXELS,
  MAX_MEGAPIXELS,
  type PreparedImage,
} from "./image.ts";
import { recogniseImage } from "./image_format.ts";
import { inTurn, measureImage, resizeImage } from "./resize_image.ts";

const UNREADABLE = msg(
  "That file is not a PNG, JPEG or WebP picture, or it is damaged. Save it as PNG, JPEG or WebP and try again.",
);
const HEIC = msg(
  "That is a HEIC photo, which browsers cannot all show. Export it as JPEG and try again. On an iPhone, " +
    "choosing it from the Photo Library instead of Files does that for you.",
);

/** An upload, ready to store. `field` is where a refusal is shown. SVG is refused because it can carry script. */
export async function prepareUpload(bytes: Uint8Array, field: ImageUse): Promise<PreparedImage> {
  if (bytes.length > MAX_IMAGE_BYTES) {
    const message = msg("The picture is larger than the limit of {size} MB. Save it at a smaller size.", {
      size: MAX_IMAGE_MB,
    });
    throw fieldRefusal("too_large", "body_too_large", field, message);
  }
  const refuse = (message: Message): Refusal => invalidField(field, message, "invalid_image");
  const format = recogniseImage(bytes);
  if (format === "heic") throw refuse(HEIC);
  const measured = format && await measureImage(bytes);
  if (!format || !measured) throw refuse(UNREADABLE);
  const { width, height } = measured;
  if (width * height > MAX_IMAGE_PIXELS) {
    throw refuse(
      msg(
        "The picture is {width} by {height} pixels, which is more than the limit of {most} megapixels. " +
          "Save it at a smaller size.",
        { width, height, most: MAX_MEGAPIXELS },
      ),
    );
  }
  const image = await inTurn(() => resizeImage(bytes, format, field, "error"));
  if (!image) throw refuse(UNREADABLE);
  return image;
}
