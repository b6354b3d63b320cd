import { page } from "fresh";
import { modernZoneName } from "@/components/events_admin/zone_names.ts";
import { PlaceFields } from "@/components/settings/PlaceFields.tsx";
import { EmailField } from "@/components/staff/EmailField.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { OwnNameField } from "@/components/staff/OwnNameField.tsx";
import { NewPasswordFields } from "@/components/staff/PasswordFields.tsx";
import GuessPlace from "@/islands/GuessPlace.tsx";
import { currenciesByZone, guessFromLanguages } from "@/lib/seller/guess.ts";
import { readSeller } from "@/lib/seller/seller.ts";
import { checkSetupKey, createOwner } from "@/lib/staff/setup.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { type FormState, orPageAgain } from "@/web/http/form_page.ts";
import { deviceOf, enter } from "@/web/auth/session_cookie.ts";

const CURRENCIES = Object.fromEntries(
  currenciesByZone().map(([zone, currency]) => [modernZoneName(zone), currency]),
);

type Data = FormState & { isGuess?: boolean };

function keyOf(ctx: Ctx): string {
  return ctx.url.searchParams.get("key") ?? "";
}

async function load(ctx: Ctx, form: Data): Promise<Data> {
  await checkSetupKey(ctx.state.services.db.sql, keyOf(ctx));
  ctx.state.title = ctx.state.t("Create the owner's account");
  return form;
}

export const handler = define.handlers({
  async GET(ctx) {
    const seller = await readSeller(ctx.state.services.db.sql);
    const { currency, timeZone } = seller.chosen
      ? seller
      : guessFromLanguages(ctx.req.headers.get("accept-language") ?? "");
    const values = { currency, timeZone: modernZoneName(timeZone) };
    return page(await load(ctx, { values, isGuess: !seller.chosen }));
  },
  async POST(ctx) {
    const { values } = await readForm(ctx.req);
    return await orPageAgain(
      async () => enter(ctx, await createOwner(ctx.state.services, keyOf(ctx), values, deviceOf(ctx))),
      (refusal) => load(ctx, { values, refusal }),
    );
  },
});

export default define.page<typeof handler>(({ data, state: { t, title } }) => (
  <div class="narrow stack">
    <h1>{title}</h1>
    <p class="lead">{t("The owner can do everything, and invites the rest of the staff.")}</p>
    <FormNotice refusal={data.refusal} />
    <form method="post" class="card stack">
      <OwnNameField value={data.values.name} refusal={data.refusal} />
      <EmailField value={data.values.email} refusal={data.refusal} />
      <NewPasswordFields refusal={data.refusal} />
      <PlaceFields currency={data.values.currency} timeZone={data.values.timeZone} refusal={data.refusal} />
      {data.isGuess && <GuessPlace currencies={CURRENCIES} />}
      <div class="actions">
        <button type="submit" class="button primary">{t("Create account")}</button>
      </div>
    </form>
  </div>
));
