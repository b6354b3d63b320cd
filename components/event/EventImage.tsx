import type { JSX } from "preact";
import { IMAGE_WIDTHS } from "@/lib/brand/image.ts";

interface EventImageProps {
  imageId: string | null;
  /** How wide the stylesheet makes it, as the `sizes` attribute says that. */
  sizes: string;
  loading?: "lazy";
}

/** An event with no image gets a curtain. */
export function EventImage({ imageId, sizes, loading }: EventImageProps): JSX.Element {
  if (!imageId) return <div class="event-image" />;
  const src = `/images/${imageId}`;
  const srcset = IMAGE_WIDTHS.map((width) => `${src}?width=${width} ${width}w`).join(", ");
  return <img class="event-image" src={src} srcset={srcset} sizes={sizes} alt="" loading={loading} />;
}
