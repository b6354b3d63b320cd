import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import SeatMap from "@/islands/SeatMap.tsx";
import { getEventById } from "@/lib/events/find_event.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { chooseOtherSeats, openRenewal, requireOpen } from "@/lib/renewals/answer.ts";
import { buyersMapProps, keptSelection, readSeatRequest, seatMapProps } from "@/web/buying/seat_picking.ts";
import { type Form, readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  GET: (ctx) => show(ctx),

  async POST(ctx) {
    const { services, client } = ctx.state;
    const opened = await openRenewal(services, ctx.params.id);
    const form = await readForm(ctx.req);
    const held = await orRefusal(async () => {
      const { hall } = await services.inventory.stockOf(requireOpen(opened));
      return await chooseOtherSeats(services, opened, readSeatRequest(form, hall), client);
    });
    return held instanceof Refusal
      ? await show(ctx, { form, refusal: held })
      : ctx.redirect(offerPath(ctx), 303);
  },
});

function offerPath({ url, params }: Ctx): string {
  return `${url.searchParams.has("counter") ? "/admin" : ""}/renewals/${params.id}`;
}

async function show(ctx: Ctx, refused?: { form: Form; refusal: Refusal }): Promise<Response> {
  const { services, t } = ctx.state;
  const { renewal, event, own, other } = await openRenewal(services, ctx.params.id);
  if (!event) return ctx.redirect(offerPath(ctx), 303);
  const stock = await services.inventory.stockOf(event);
  const lead = await getEventById(services, event.id);
  const body = (
    <div class="stack">
      <PageHead
        title={t("Choose other seats")}
        lead={own
          ? t("These are free on every date. Your own stay yours until you have paid for others.")
          : t("These are free on every date.")}
        back={{ href: offerPath(ctx), label: t("Back to the offer") }}
      />
      {refused && <Notice tone="danger">{t(refused.refusal.text)}</Notice>}
      <form method="post" class="actions">
        <button type="submit" class="button" name="count" value={renewal.seats.length}>
          {t("Find the best seats for me")}
        </button>
      </form>
      <form method="post">
        <SeatMap
          {...await buyersMapProps(ctx, event, stock)}
          adviceUrl={undefined}
          // The season's own addresses are closed until it is published.
          sectionUrl={seatMapProps(ctx, lead, stock).sectionUrl}
          liveUrl={`/renewals/${renewal.id}/live`}
          sectionHref={`${ctx.url.pathname}?${ctx.url.searchParams.has("counter") ? "counter&" : ""}section=`}
          mine={other?.hold.placeIds}
          selected={refused && keptSelection(refused.form, stock, refused.refusal)}
          submitLabel={t("Continue")}
        />
      </form>
    </div>
  );
  return await renderPrivate(ctx, t("Choose other seats"), body, refused?.refusal);
}
