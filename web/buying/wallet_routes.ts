// A buyer's and a friend's wallet routes differ only in whose tickets they are.
import { z } from "zod";
import { parseInput } from "@/lib/platform/input.ts";
import { appleBundle } from "@/lib/wallet/apple.ts";
import { googleLink } from "@/lib/wallet/google.ts";
import type { PassList } from "@/lib/wallet/passes.ts";
import type { Ctx } from "@/web/http/define.ts";
import { sendFile } from "@/web/http/send_file.ts";

const partSchema = z.object({ part: z.coerce.number().int().min(1).default(1) });

export async function sendAppleBundle(ctx: Ctx, list: PassList): Promise<Response> {
  const { part } = parseInput(partSchema, Object.fromEntries(ctx.url.searchParams));
  return sendFile(await appleBundle(ctx.state.services, list, part));
}

export async function sendToGoogle(ctx: Ctx, list: PassList): Promise<Response> {
  const ticketId = ctx.url.searchParams.get("ticket") ?? list[0].ticketId;
  const location = await googleLink(ctx.state.services, list, ticketId);
  return new Response(null, { status: 303, headers: { location, "cache-control": "no-store" } });
}
