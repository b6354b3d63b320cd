import { HoldingsPage } from "@/components/changes/HoldingsPage.tsx";
import { LookUpPage } from "@/components/changes/LookUpPage.tsx";
import {
  closeTicketLinks,
  listHoldings,
  lookUpSchema,
  mailTicketLink,
  provenAddress,
} from "@/lib/customers/my_tickets.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal } from "@/lib/platform/refusal.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { browserSecret } from "@/web/buying/my_tickets.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  async GET(ctx) {
    const { services: { db: { sql } }, t } = ctx.state;
    const sent = ctx.url.searchParams.has("sent");
    const email = sent ? undefined : await provenAddress(sql, browserSecret(ctx));
    const body = email
      ? <HoldingsPage email={email} holdings={await listHoldings(sql, email)} />
      : <LookUpPage sent={sent} />;
    return await renderPrivate(ctx, t("My tickets"), body);
  },

  async POST(ctx) {
    const { services, client, t } = ctx.state;
    const { values } = await readForm(ctx.req);
    if (values.intent === "close") {
      await closeTicketLinks(services.db.sql, browserSecret(ctx));
      return ctx.redirect("/my-tickets", 303);
    }
    const refusal = await orRefusal(() =>
      mailTicketLink(services, parseInput(lookUpSchema, values).email, client, t.language)
    );
    if (!refusal) return ctx.redirect("/my-tickets?sent", 303);
    return await renderPrivate(
      ctx,
      t("My tickets"),
      <LookUpPage email={values.email} refusal={refusal} />,
      refusal,
    );
  },
});
