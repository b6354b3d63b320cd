import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { chooseOtherSeats, openRenewal, requireOpen } from "@/lib/renewals/answer.ts";
import { holdJson } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services, client } = ctx.state;
    const request = await readJson(ctx, seatRequestSchema);
    const opened = await openRenewal(services, ctx.params.id);
    const { hold, quote, split } = await chooseOtherSeats(services, opened, request, client);
    return Response.json(holdJson(requireOpen(opened), hold, quote, split), { status: 201 });
  },
});
