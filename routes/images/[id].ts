import { findImage } from "@/lib/brand/find_image.ts";
import { IMAGE_WIDTHS } from "@/lib/brand/image.ts";
import { msg } from "@/lib/i18n/message.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const asked = Number(ctx.url.searchParams.get("width") ?? Infinity);
    const width = IMAGE_WIDTHS.find((width) => width >= asked);
    const image = await findImage(ctx.state.services, ctx.params.id, width && `${width}`);
    if (!image) throw notFound(msg("There is no such image."));
    return new Response(image.bytes, {
      headers: {
        "content-type": image.contentType,
        // A changed image gets a new id.
        "cache-control": "public, max-age=31536000, immutable",
        "content-security-policy": "default-src 'none'; frame-ancestors 'none'; sandbox",
      },
    });
  },
});
