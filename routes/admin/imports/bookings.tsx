import { page } from "fresh";
import { UploadForm, type UploadFormData } from "@/components/imports/UploadForm.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { ImportTarget } from "@/lib/imports/outcome.ts";
import { listNightsByShow } from "@/lib/imports/uploads/targets.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { takeUpload } from "@/web/admin/import_upload.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { type Ctx, define } from "@/web/http/define.ts";

async function load({ state, url }: Ctx): Promise<UploadFormData> {
  state.title = state.t("Import bookings");
  return { shows: await listNightsByShow(state.services.db.sql), chosen: url.searchParams.get("show") ?? "" };
}

function targetOf(chosen: string): ImportTarget {
  if (isUuid(chosen)) return { showId: chosen };
  if (/^\d{1,9}$/.test(chosen)) return { eventId: Number(chosen) };
  throw invalidField("target", msg("Choose the show or the date that the bookings are for."));
}

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    return page(await load(ctx));
  },
  POST: (ctx) => takeUpload(ctx, targetOf, () => load(ctx)),
});

export default define.page<typeof handler>(({ data, state: { t } }) => (
  <>
    <PageHead
      title={t("Import bookings")}
      lead={t("You will see what will happen before anything is imported.")}
      back={{ href: "/admin/imports", label: t("Moving in") }}
    />
    {data.shows?.length === 0
      ? (
        <EmptyState
          title={t("Create the event first")}
          action={{ href: "/admin/events/new", label: t("New event") }}
        >
          <p>{t("Bookings are imported into an event or a show, which may still be a draft.")}</p>
        </EmptyState>
      )
      : (
        <div class="two-column">
          <UploadForm {...data} />
          <section class="card stack-small">
            <h2>{t("What to put in it")}</h2>
            <p>
              {t(
                "Upload your old system's export as it came: opening and saving it in a spreadsheet can spoil long barcodes.",
              )}
            </p>
            <p>
              {t(
                "It may have a line for each ticket or for each order, and may cover a whole run. A list of your own could be:",
              )}
            </p>
            <pre class="small">{t("Name,Date,Seats,Total\nAda Byron,14 March,C4-C6,75.00")}</pre>
            <p class="hint">
              {t("Cancelled lines are skipped. Usher asks if it is unsure of a column, a date or an amount.")}
            </p>
          </section>
        </div>
      )}
  </>
));
