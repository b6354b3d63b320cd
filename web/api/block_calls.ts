// The calls on named blocks, which are the same for an event and a show.
import { z } from "zod";
import { blockAgain, releaseByHand } from "@/lib/events/editing/release_blocks.ts";
import {
  blockChangeSchema,
  changeBlock,
  createBlock,
  deleteBlock,
  namedBlockSchema,
} from "@/lib/events/editing/save_block.ts";
import type { BlockReport } from "@/lib/inventory/block_report.ts";
import type { BlockScope, NamedBlock } from "@/lib/inventory/named_blocks.ts";
import { blockIdOf, type FindBlocks, reportsOf } from "@/web/admin/block_scopes.ts";
import { readJson } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";

type Handler = (ctx: Ctx) => Promise<Response>;

export const namedBlockShape = z.object({
  id: z.int(),
  version: z.int(),
  name: z.string(),
  eventId: z.int().nullable().describe("Null for a show's block"),
  places: z.array(z.object({ section: z.string(), row: z.string(), number: z.string(), count: z.int() })),
  releaseMinutes: z.int().nullable(),
  dates: z.array(z.object({
    eventId: z.int(),
    releasedBy: z.enum(["hand", "clock"]).nullable(),
    releasesAt: z.iso.datetime().nullable(),
    blocked: z.array(z.int()).describe(
      "The ids of the places waiting in it, which a sale may name in `seats`",
    ),
    taken: z.array(z.int()).describe("Sold or held. They join the block if they come back"),
    missing: z.int().describe("How many are not in this date's plan, in another block, or released singly"),
  })).describe("The event, or the show's dates that are to come"),
});

export function blockListCalls(find: FindBlocks): Record<"GET" | "POST", Handler> {
  return {
    async GET(ctx) {
      const { scope } = await find(ctx, "box_office");
      return Response.json({ items: (await reportsOf(ctx, scope)).map(blockJson) });
    },

    async POST(ctx) {
      const { scope, staff } = await find(ctx);
      const block = await createBlock(
        ctx.state.services,
        staff,
        scope,
        await readJson(ctx, namedBlockSchema),
      );
      return await answer(ctx, scope, block, 201);
    },
  };
}

export function oneBlockCalls(find: FindBlocks): Record<"PATCH" | "DELETE", Handler> {
  return {
    async PATCH(ctx) {
      const { scope, staff } = await find(ctx);
      const id = blockIdOf(ctx.params.blockId);
      const change = await readJson(ctx, blockChangeSchema);
      return await answer(ctx, scope, await changeBlock(ctx.state.services, staff, scope, id, change));
    },

    async DELETE(ctx) {
      const { scope, staff } = await find(ctx);
      await deleteBlock(ctx.state.services, staff, scope, blockIdOf(ctx.params.blockId));
      return new Response(null, { status: 204 });
    },
  };
}

export function releaseCalls(find: FindBlocks): Record<"POST" | "DELETE", Handler> {
  const handler = (act: typeof releaseByHand): Handler => async (ctx) => {
    const { scope, staff } = await find(ctx);
    return await answer(
      ctx,
      scope,
      await act(ctx.state.services, staff, scope, blockIdOf(ctx.params.blockId)),
    );
  };
  return { POST: handler(releaseByHand), DELETE: handler(blockAgain) };
}

async function answer(ctx: Ctx, scope: BlockScope, block: NamedBlock, status = 200): Promise<Response> {
  return Response.json(blockJson((await reportsOf(ctx, scope, [block]))[0]), { status });
}

function blockJson({ block, dates }: BlockReport): z.output<typeof namedBlockShape> {
  const { showId: _, ...fields } = block;
  return {
    ...fields,
    dates: dates.map(({ event, releasedBy, releasesAt, keptIds, takenIds, missing }) => ({
      eventId: event.id,
      releasedBy,
      releasesAt: releasesAt?.toISOString() ?? null,
      blocked: keptIds,
      taken: takenIds,
      missing,
    })),
  };
}
