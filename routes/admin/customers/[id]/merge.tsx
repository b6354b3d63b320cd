import type { JSX } from "preact";
import { CustomerTable } from "@/components/customers/CustomerTable.tsx";
import { MergeReview } from "@/components/customers/MergeReview.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { type Customer, customerId, labelOf } from "@/lib/customers/customer.ts";
import { listLookalikes, openCustomer } from "@/lib/customers/customer_file.ts";
import { mergeCustomers } from "@/lib/customers/merge_customers.ts";
import { MAX_NAME_LENGTH } from "@/lib/platform/input.ts";
import { filledParams } from "@/web/admin/counter.ts";
import { searchCustomers, staffCustomer } from "@/web/admin/customers.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { id } = staffCustomer(ctx, "manager");
    const { services: { db }, t } = ctx.state;
    const kept = await openCustomer(db, id);
    const other = filledParams(ctx).with;
    ctx.state.title = t("Merge a duplicate");
    return await ctx.render(
      <>
        <PageHead title={ctx.state.title} back={{ href: `/admin/customers/${id}`, label: labelOf(kept) }} />
        {other && other !== String(id)
          ? <MergeReview kept={kept} duplicate={await openCustomer(db, customerId(other))} />
          : await choose(ctx, kept)}
      </>,
    );
  },

  async POST(ctx) {
    const { staff, id } = staffCustomer(ctx, "manager");
    const { values } = await readForm(ctx.req);
    await mergeCustomers(ctx.state.services.db, staff, id, customerId(values.duplicateId ?? ""));
    return ctx.redirect(`/admin/customers/${id}?done=merge`, 303);
  },
});

async function choose(ctx: Ctx, kept: Customer): Promise<JSX.Element> {
  const { services: { db }, t } = ctx.state;
  const { q } = filledParams(ctx);
  const { items, next } = q
    ? await searchCustomers(ctx)
    : { items: await listLookalikes(db.sql, kept), next: null };
  const others = items.filter(({ id }) => id !== kept.id);
  return (
    <>
      <form class="inline-form" role="search">
        <Field
          name="q"
          label={t("Find the duplicate")}
          type="search"
          autocomplete="off"
          maxlength={MAX_NAME_LENGTH}
          value={q}
        />
        <button type="submit" class="button primary">{t("Search")}</button>
      </form>
      {others.length > 0
        ? <CustomerTable customers={others} mergeInto={kept.id} />
        : <p class="muted">{q ? t("No customer matches") : t("Nobody else has the same name or phone.")}</p>}
      <Pager url={ctx.url} next={next} />
    </>
  );
}
