import { page } from "fresh";
import { CurrentPasswordField } from "@/components/staff/PasswordFields.tsx";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Ago } from "@/components/system/Ago.tsx";
import { KeptBackups, REASONS } from "@/components/system/KeptBackups.tsx";
import { SystemHead } from "@/components/system/SystemHead.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { downloadBackup, downloadSchema } from "@/lib/backup/download.ts";
import { askForBackup } from "@/lib/backup/schedule.ts";
import { type BackupStatus, backupStatus } from "@/lib/backup/status.ts";
import { time } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { readSeller } from "@/lib/seller/seller.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState, orPageAgain } from "@/web/http/form_page.ts";

async function load(
  ctx: Ctx,
  form: FormState,
): Promise<FormState & BackupStatus & { staff: Staff; timeZone: string; key: string | null }> {
  const staff = requirePerson(ctx, "owner");
  const { services, t } = ctx.state;
  ctx.state.title = t("Backups");
  const { timeZone } = await readSeller(services.db.sql);
  const key = services.config.SECRET_KEY ? "SECRET_KEY" : services.vault.keyFile;
  return { ...form, ...await backupStatus(services), staff, timeZone, key };
}

export const handler = define.handlers({
  async GET(ctx) {
    return page(await load(ctx, EMPTY_FORM));
  },

  async POST(ctx) {
    const me = requirePerson(ctx, "owner");
    const { values } = await readForm(ctx.req);
    if (values.intent === "make") {
      await askForBackup(ctx.state.services, me);
      return ctx.redirect("/admin/backups", 303);
    }
    return await orPageAgain(async () => {
      const { name, bytes, body } = await downloadBackup(
        ctx.state.services,
        me,
        parseInput(downloadSchema, values),
      );
      return new Response(body, {
        headers: {
          "content-type": "application/gzip",
          "content-length": String(bytes),
          "content-disposition": `attachment; filename="${name}"`,
          "cache-control": "no-store, no-transform",
        },
      });
    }, (refusal) => load(ctx, { values, refusal }));
  },
});

export default define.page<typeof handler>((
  {
    data: { folder, kept, lastGood, lastFailure, isUnderWay, staff, timeZone, key, values, refusal },
    state: { t },
  },
) => (
  <>
    <SystemHead
      current="backups"
      lead={folder
        ? t("Made each night and before each upgrade, and checked by a trial restore.")
        : undefined}
      staff={staff}
    />
    {!folder && (
      <Notice tone="warning">
        {t(
          "Usher makes no backups of this database. It is an outside one, at DATABASE_URL, and BACKUP_DIR is not " +
            "set. Set BACKUP_DIR to a folder and restart Usher, or make sure that the database's host backs it up.",
        )}
      </Notice>
    )}
    {lastFailure && (
      <Notice tone="danger">
        {t(lastFailure.reason)} (<Ago at={lastFailure.at} />)
      </Notice>
    )}
    {refusal && !refusal.details.fields?.current && <Notice tone="danger">{t(refusal.text)}</Notice>}
    {folder && (
      <div class="stack-large">
        <section class="card stack">
          <h2>
            {lastGood
              ? (
                <>
                  {t("Last good backup:")} <Ago at={lastGood.takenAt} />
                </>
              )
              : t("There is no good backup yet.")}
          </h2>
          <p>
            {t(
              "They are kept in {folder}. Copy one to another machine now and then, in case this one is lost.",
              { folder },
            )}
          </p>
          {key && (
            <p>
              {t(
                "Saved passwords and two-step sign-ins need a key that is in no backup. Keep a copy of {key} apart from them.",
                { key },
              )}
            </p>
          )}
          {isUnderWay
            ? (
              <p role="status">
                {t(
                  "One is on its way. It waits while an on-sale is busy. Reload this page in a few minutes.",
                )}
              </p>
            )
            : <ActionButton fields={{ intent: "make" }}>{t("Back up now")}</ActionButton>}
        </section>
        {kept.length > 0 && (
          <>
            <form method="post" class="form">
              <div class="card stack">
                <h2>{t("Download")}</h2>
                <p>{t("The file holds buyers' details and the keys that sign tickets. Keep it private.")}</p>
                <Select
                  name="backup"
                  label={t("Backup")}
                  value={values.backup ?? lastGood?.id}
                  options={kept.map(({ id, takenAt, reason }) => ({
                    value: id,
                    label: t("{time} ({reason})", {
                      time: time(takenAt, timeZone, "short"),
                      reason: t(REASONS[reason]),
                    }),
                  }))}
                />
                <CurrentPasswordField refusal={refusal} />
                <div>
                  <button type="submit" class="button primary">{t("Download")}</button>
                </div>
              </div>
            </form>
            <section class="stack">
              <h2>{t("Kept")}</h2>
              <KeptBackups kept={kept} timeZone={timeZone} />
            </section>
          </>
        )}
      </div>
    )}
  </>
));
