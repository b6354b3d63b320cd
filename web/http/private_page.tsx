import type { JSX } from "preact";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Ctx } from "./define.ts";
import { answerTo } from "./problem.ts";

/** A page whose address is a key, and so is none of a search engine's business. A refusal sets its status. */
export function renderPrivate(
  ctx: Ctx,
  title: string,
  body: JSX.Element,
  refusal?: Refusal | null,
): Promise<Response> {
  ctx.state.title = title;
  ctx.state.head = <meta name="robots" content="noindex" />;
  return ctx.render(body, refusal ? answerTo(refusal) : undefined);
}

/** Back cannot ask again for a page that answered a post, so the browser must be allowed to keep it. */
export function keepForBack({ req }: Ctx, response: Response): Response {
  if (req.method === "POST") response.headers.set("cache-control", "private, no-cache");
  return response;
}
