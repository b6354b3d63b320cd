import { brandCss } from "@/lib/brand/accent.ts";
import { getBrand } from "@/lib/brand/brand.ts";
import { define } from "@/web/http/define.ts";
import { BRIEFLY_PUBLIC } from "@/web/http/shared_response.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { colour, version } = await getBrand(ctx.state.services);
    // Versions start again in a new database at the same address, so even a match is not kept for long.
    const isCurrent = ctx.url.searchParams.get("v") === String(version);
    return new Response(brandCss(colour), {
      headers: {
        "content-type": "text/css; charset=utf-8",
        "cache-control": isCurrent ? "public, max-age=3600" : BRIEFLY_PUBLIC,
      },
    });
  },
});
