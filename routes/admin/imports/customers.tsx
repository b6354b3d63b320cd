import { page } from "fresh";
import { UploadForm, type UploadFormData } from "@/components/imports/UploadForm.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { takeUpload } from "@/web/admin/import_upload.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET(ctx) {
    requireUnconfined(ctx, "manager");
    ctx.state.title = ctx.state.t("Import customers");
    return page<UploadFormData>({});
  },

  POST(ctx) {
    ctx.state.title = ctx.state.t("Import customers");
    return takeUpload(ctx, () => null, () => Promise.resolve({}));
  },
});

export default define.page<typeof handler>(({ data, state: { t } }) => (
  <>
    <PageHead
      title={t("Import customers")}
      lead={t("You will see what will happen before anything is imported.")}
      back={{ href: "/admin/imports", label: t("Moving in") }}
    />
    <div class="two-column">
      <UploadForm {...data} />
      <section class="card stack-small">
        <h2>{t("What to put in it")}</h2>
        <p>
          {t(
            "A line for each person, with any of their name, email, phone, address, notes and access needs:",
          )}
        </p>
        <pre class="small">{t("Name,Email,Newsletter,Consent date\nAda Byron,ada@example.org,yes,2029-11-02")}</pre>
        <p class="hint">
          {t(
            "Only those whom the file marks as having agreed join the mailing list, and nobody who has withdrawn. What Usher already knows of a customer is kept.",
          )}
        </p>
      </section>
    </div>
  </>
));
