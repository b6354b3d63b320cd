import { page } from "fresh";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { PlanExamples, UploadForm } from "@/components/venues/UploadForm.tsx";
import { EVENTS_KEEP_THEIR_PLAN } from "@/components/venues/VenueFields.tsx";
import { type Message, msg, sentences } from "@/lib/i18n/message.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { nameFromFile } from "@/lib/venues/accept_plan.ts";
import { getVenue, type Venue } from "@/lib/venues/find_venue.ts";
import { uploadPlan } from "@/lib/venues/read_preview.ts";
import { readUploadForm } from "@/web/admin/plan_uploads.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";

interface Data {
  /** The venue whose plan is to be replaced. */
  venue?: Venue;
  pasted?: string;
  errors?: Record<string, Message>;
}

async function load(ctx: Ctx): Promise<Data> {
  const id = ctx.url.searchParams.get("replace");
  ctx.state.title = ctx.state.t("Upload a plan");
  return id === null ? {} : { venue: await getVenue(ctx.state.services.db.sql, id) };
}

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    return page(await load(ctx));
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { venue } = await load(ctx);
    const { form, bytes } = await readUploadForm(ctx.req);
    const [file, pasted = ""] = [form.file("file"), form.values.pasted];
    const result = await orRefusal(() => {
      if (!file && !pasted.trim()) throw invalidField("plan", msg("Choose a file, or paste the plan here."));
      return uploadPlan(ctx.state.services, staff, {
        venueId: venue?.id ?? null,
        venueVersion: venue?.version ?? null,
        name: nameFromFile(file?.name ?? ""),
        pasted,
        bytes: bytes ?? new TextEncoder().encode(pasted),
        keepIfFaulty: form.values.columns !== undefined,
      });
    });
    if (result instanceof Refusal) {
      return page<Data>(
        { venue, pasted, errors: { [file ? "file" : "pasted"]: result.text } },
        answerTo(result),
      );
    }
    return ctx.redirect(`/admin/venues/previews/${result}`, 303);
  },
});

export default define.page<typeof handler>(({ data: { venue, pasted, errors }, state: { t } }) => (
  <>
    <PageHead
      title={venue ? t("Upload a new plan") : t("Upload a plan")}
      lead={t(
        sentences(msg("You will see it drawn before anything is saved."), venue && EVENTS_KEEP_THEIR_PLAN),
      )}
      back={venue
        ? { href: `/admin/venues/${venue.id}`, label: venue.name }
        : { href: "/admin/venues", label: t("Venues") }}
    >
      {!venue && <a class="button" href="/admin/venues/draw">{t("Draw it instead")}</a>}
    </PageHead>
    {errors && (
      <Notice tone="danger">
        {t("The plan could not be read, and nothing was saved. The reason is below.")}
      </Notice>
    )}
    <div class="two-column">
      <div class="card">
        <UploadForm venueId={venue?.id} pasted={pasted} errors={errors} />
      </div>
      <PlanExamples />
    </div>
  </>
));
