import type { JSX } from "preact";
import { Erasure } from "@/components/box_office/Erasure.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { customerId } from "@/lib/customers/customer.ts";
import { erasePerson } from "@/lib/customers/erase.ts";
import { orderIdOf } from "@/lib/box_office/order_file.ts";
import {
  listOpenMoney,
  type Person,
  personSchema,
  reviewPersonalData,
} from "@/lib/customers/personal_data.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { problemOf } from "@/web/admin/counter.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { type Answer, answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    if (ctx.url.searchParams.has("erased")) return await confirm(ctx);
    const customer = ctx.url.searchParams.get("customer");
    if (customer !== null) return await review(ctx, { customerId: customerId(customer) });
    const reference = ctx.url.searchParams.get("order");
    if (reference === null) return await ask(ctx, EMPTY_FORM);
    return await review(ctx, { orderId: await orderIdOf(ctx.state.services.db.sql, reference) });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { values } = await readForm(ctx.req);
    const person = await orRefusal(() =>
      parseInput(personSchema, {
        ...values,
        customerId: values.customerId ? Number(values.customerId) : undefined,
      })
    );
    if (person instanceof Refusal) return await ask(ctx, { values, refusal: person });
    if (values.intent !== "erase") return await review(ctx, person);
    await erasePerson(ctx.state.services, staff, person);
    return ctx.redirect(`${ctx.url.pathname}?erased`, 303);
  },
});

async function review(ctx: Ctx, person: Person): Promise<Response> {
  const { db } = ctx.state.services;
  const data = await reviewPersonalData(db, person);
  return await render(
    ctx,
    <Erasure person={person} data={data} openMoney={await listOpenMoney(db.sql, data)} />,
  );
}

function confirm(ctx: Ctx): Promise<Response> {
  const { t } = ctx.state;
  return render(
    ctx,
    <div class="form card">
      <Notice tone="success">{t("The personal data has been erased.")}</Notice>
      <p>
        {t(
          "Their orders stay, without a name. Any refund or invoice that is still open is in the books, by its order.",
        )}
      </p>
      <div class="actions">
        <a class="button primary" href="/admin/customers">{t("Back to customers")}</a>
        <a class="button" href="/admin/books/owed">{t("What is owed")}</a>
        <a class="button quiet" href={ctx.url.pathname}>{t("Erase somebody else")}</a>
      </div>
    </div>,
  );
}

function ask(ctx: Ctx, { values, refusal }: FormState): Promise<Response> {
  const { t } = ctx.state;
  return render(
    ctx,
    <form method="post" action={ctx.url.pathname} class="form">
      <Field
        name="email"
        label={t("The person's email address")}
        hint={t("You will see what is kept under it before anything is erased.")}
        inputmode="email"
        autocomplete="off"
        required
        value={values.email}
        error={refusal && problemOf(refusal)}
      />
      <div class="actions">
        <button type="submit" class="button primary">{t("Look up")}</button>
      </div>
    </form>,
    refusal && answerTo(refusal),
  );
}

function render(ctx: Ctx, body: JSX.Element, answer?: Answer): Promise<Response> {
  const { t } = ctx.state;
  ctx.state.title = t("Erase personal data");
  return ctx.render(
    <>
      <PageHead title={ctx.state.title} back={{ href: "/admin/orders", label: t("Orders") }} />
      {body}
    </>,
    answer,
  );
}
