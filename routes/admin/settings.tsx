import { page } from "fresh";
import { Conflict, VersionField } from "@/components/events_admin/Conflict.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { ImageField } from "@/components/events_admin/ImageField.tsx";
import { RemoveDemo } from "@/components/events_admin/RemoveDemo.tsx";
import { LanguagesForm } from "@/components/settings/LanguagesForm.tsx";
import { PlaceFields } from "@/components/settings/PlaceFields.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import { hasDemo } from "@/lib/demo/remove_demo.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { brandSchema, saveBrand } from "@/lib/brand/save_brand.ts";
import { MAX_HOLDER_LENGTH, readSeller, type Seller, sellerSchema } from "@/lib/seller/seller.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import type { Form } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readImageChange, readImageForm, readVersion } from "@/web/http/uploads.ts";

const LABELS = {
  name: msg("Name"),
  colour: msg("Colour"),
  details: msg("Seller's details"),
  terms: msg("Terms of sale"),
  currency: msg("Currency"),
  timeZone: msg("Time zone"),
  accountHolder: msg("Account holder"),
  iban: msg("IBAN"),
  bic: msg("BIC"),
  bankDetails: msg("Other bank details"),
};

const settingsSchema = brandSchema.extend(sellerSchema.partial().shape);

interface Data {
  demo: boolean;
  seller: Seller;
  form?: Form;
  refusal?: Refusal;
}

async function load(ctx: Ctx): Promise<Data> {
  ctx.state.title = ctx.state.t("Settings");
  const { sql } = ctx.state.services.db;
  return { demo: await hasDemo(sql), seller: await readSeller(sql) };
}

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "owner");
    return page(await load(ctx));
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const form = await readImageForm(ctx.req);
    const refusal = await orRefusal(async () => {
      const { name, colour, details, terms, ...seller } = parseInput(settingsSchema, form.values);
      const brand = { name, colour, details, terms, version: readVersion(form) };
      await saveBrand(ctx.state.services, staff, brand, await readImageChange(form, "logo"), seller);
    });
    if (!(refusal instanceof Refusal)) return ctx.redirect("/admin/settings?done=saved", 303);
    return page<Data>({ ...await load(ctx), form, refusal }, answerTo(refusal));
  },
});

export default define.page<typeof handler>(
  ({ data: { demo, seller, form, refusal }, state: { brand, services, t }, url }) => {
    const errors = refusal?.details.fields ?? {};
    const saved = { ...brand, ...seller };
    const control = (
      name: keyof typeof LABELS,
    ): { name: string; label: string; value: string; error?: Message } => (
      { name, label: t(LABELS[name]), value: form?.values[name] ?? saved[name], error: errors[name] }
    );
    const differences = settingsSchema.keyof().options
      .map((name) => ({ label: t(LABELS[name]), saved: saved[name], typed: control(name).value }));
    return (
      <>
        <PageHead title={t("Settings")} lead={t("How your venue appears on pages, tickets and mail.")}>
          <a class="button" href="/admin/ticket-settings">{t("Tickets and reminders")}</a>
          <a class="button" href="/admin/donations">{t("Donations")}</a>
        </PageHead>
        <Done url={url} messages={{ saved: msg("The settings are saved.") }} />
        {refusal?.code === "stale_version"
          ? <Conflict message={t(refusal.text)} differences={differences} />
          : refusal && (
            <Notice tone="danger">{t("Nothing has been saved yet. Check the fields marked below.")}</Notice>
          )}
        <form method="post" action="/admin/settings" enctype="multipart/form-data" class="form">
          <VersionField saved={brand.version} typed={form?.values.version} refusal={refusal} />
          <fieldset class="card stack">
            <legend>{t("Your look")}</legend>
            <Field {...control("name")} maxLength={200} required />
            <ImageField
              name="logo"
              label={t("Logo")}
              hint={t("It stands beside the name, on light and dark pages.")}
              imageId={brand.logoId}
              error={errors.logo}
              wasSent={Boolean(form?.file("logo"))}
            />
            <Field
              {...control("colour")}
              type="color"
              hint={t(
                "For buttons and links. It is darkened or lightened as far as needed to stay readable.",
              )}
            />
          </fieldset>
          <fieldset class="card stack">
            <legend>{t("Currency and clock")}</legend>
            <PlaceFields
              currency={control("currency").value}
              timeZone={control("timeZone").value}
              refusal={refusal}
            />
          </fieldset>
          <fieldset class="card stack">
            <legend>{t("The small print")}</legend>
            <TextArea
              {...control("details")}
              rows={4}
              hint={t(
                "Your legal name, address, tax number and how to reach you. Printed on receipts and invoices, and in mail. " +
                  "Those already issued stay as they are.",
              )}
            />
            <TextArea
              {...control("terms")}
              rows={10}
              hint={t("Plain text. Linked from every page and from checkout.")}
            />
          </fieldset>
          <fieldset class="card stack" id="bank">
            <legend>{t("Bank account, for invoices")}</legend>
            <Field
              {...control("accountHolder")}
              maxLength={MAX_HOLDER_LENGTH}
              hint={t("As your bank knows it. If empty, your name above.")}
            />
            <Field
              {...control("iban")}
              maxLength={60}
              spellcheck={false}
              hint={t("With it, an invoice has a checked payment reference, and in euros a code to scan.")}
            />
            <Field {...control("bic")} maxLength={20} spellcheck={false} />
            <TextArea
              {...control("bankDetails")}
              rows={2}
              hint={t("Such as a sort code and an account number.")}
            />
          </fieldset>
          <button type="submit" class="button primary">{t("Save settings")}</button>
        </form>
        <LanguagesForm languages={services.languages} />
        {demo && <RemoveDemo />}
      </>
    );
  },
);
