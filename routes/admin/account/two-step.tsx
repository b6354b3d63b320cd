import { page } from "fresh";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { ShownRecoveryCodes } from "@/components/staff/ShownOnce.tsx";
import { TwoStepChoices, TwoStepOffer } from "@/components/staff/TwoStep.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { getMember, type Member } from "@/lib/staff/members.ts";
import type { SignedIn } from "@/lib/staff/staff.ts";
import {
  findOffer,
  type Offer,
  offerTwoStep,
  renewRecoveryCodes,
  turnOffTwoStep,
  turnOnTwoStep,
  withdrawOffer,
} from "@/lib/staff/two_step.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent, orPageAgain } from "@/web/http/form_page.ts";

const TITLE = "Two-step sign-in";

interface Data {
  member: Member;
  offer: Offer | null;
  refusal?: Refusal;
  codes?: string[];
}

async function load(ctx: Ctx, me: SignedIn, outcome: Partial<Data> = {}): Promise<Data> {
  const { services: { db }, brand } = ctx.state;
  ctx.state.title = TITLE;
  return { member: await getMember(db.sql, me.id), offer: await findOffer(db, me, brand.name), ...outcome };
}

export const handler = define.handlers({
  async GET(ctx) {
    return page(await load(ctx, requirePerson(ctx, "door")));
  },
  async POST(ctx) {
    const me = requirePerson(ctx, "door");
    const { db } = ctx.state.services;
    const form = await readForm(ctx.req);
    return await orPageAgain(async () => {
      const codes = await byIntent<() => Promise<string[] | void>>(form, {
        "offer": () => offerTwoStep(db, me, form.values),
        "withdraw": () => withdrawOffer(db.sql, me),
        "on": () => turnOnTwoStep(db, me, form.values.code ?? ""),
        "renew": () => renewRecoveryCodes(db, me, form.values),
        "off": () => turnOffTwoStep(db, me, form.values),
      })();
      return codes ? page(await load(ctx, me, { codes })) : ctx.redirect("/admin/account/two-step", 303);
    }, (refusal) => load(ctx, me, { refusal }));
  },
});

export default define.page<typeof handler>(({ data: { member, offer, refusal, codes } }) => (
  <>
    <PageHead title={TITLE} back={{ href: "/admin/account", label: "Account" }} />
    <form method="post" class="form">
      <FormNotice refusal={refusal} />
      {codes
        ? (
          <>
            <ShownRecoveryCodes codes={codes} />
            <div class="actions">
              <a class="button primary" href="/admin/account">I have saved them</a>
            </div>
          </>
        )
        : offer
        ? <TwoStepOffer offer={offer} refusal={refusal} />
        : <TwoStepChoices member={member} refusal={refusal} />}
    </form>
  </>
));
