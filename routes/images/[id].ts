import { getImage } from "@/lib/brand/images.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { contentType, bytes } = await getImage(ctx.state.services, ctx.params.id);
    return new Response(bytes, {
      headers: {
        "content-type": contentType,
        // A changed image gets a new id.
        "cache-control": "public, max-age=31536000, immutable",
        "content-security-policy": "default-src 'none'; frame-ancestors 'none'; sandbox",
      },
    });
  },
});
