import { openApiDocument } from "@/web/api/openapi/document.ts";
import { define } from "@/web/http/define.ts";
import { sharedResponse } from "@/web/http/shared_response.ts";

const SHARING = { key: "openapi", ttlMs: 3_600_000, cacheControl: "public, max-age=300", wordless: true };

export const handler = define.handlers({
  GET: (ctx) =>
    sharedResponse(ctx, SHARING, () => Response.json(openApiDocument(ctx.state.services.config.BASE_URL))),
});
