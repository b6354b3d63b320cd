import { page } from "fresh";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET(ctx) {
    requireUnconfined(ctx, "manager");
    if (ctx.url.searchParams.has("show")) {
      return ctx.redirect(`/admin/imports/bookings${ctx.url.search}`, 303);
    }
    ctx.state.title = ctx.state.t("Moving in");
    return page({});
  },
});

export default define.page<typeof handler>(({ state: { t } }) => (
  <>
    <PageHead
      title={t("Moving in")}
      lead={t(
        "Bring what another system holds. You see a preview first, and a file imported twice doubles nothing.",
      )}
    />
    <div class="two-column">
      <section class="card stack-small">
        <h2>{t("Bookings")}</h2>
        <p>{t("Tickets that are already sold keep their seats, and their old barcodes scan at the door.")}</p>
        <p>
          <a class="button" href="/admin/imports/bookings">{t("Import bookings")}</a>
        </p>
      </section>
      <section class="card stack-small">
        <h2>{t("Customers")}</h2>
        <p>{t("Names, addresses and notes, and who has agreed to hear from you.")}</p>
        <p>
          <a class="button" href="/admin/imports/customers">{t("Import customers")}</a>
        </p>
      </section>
    </div>
  </>
));
