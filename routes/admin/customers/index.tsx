import { CustomerTable } from "@/components/customers/CustomerTable.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { customerFilterSchema } from "@/lib/customers/find_customers.ts";
import { MAX_NAME_LENGTH } from "@/lib/platform/input.ts";
import { may } from "@/lib/staff/staff.ts";
import { filledParams } from "@/web/admin/counter.ts";
import { searchCustomers } from "@/web/admin/customers.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const staff = requireUnconfined(ctx, "box_office");
    const { t } = ctx.state;
    const { items, next, complete } = await searchCustomers(ctx);
    const params = filledParams(ctx);
    const filters = customerFilterSchema.keyof().options.filter((name) => params[name]);
    ctx.state.title = t("Customers");
    return await ctx.render(
      <>
        <PageHead
          title={t("Customers")}
          lead={filters.length > 0 && t("Only those on the chosen list are shown.")}
        >
          {may(staff, "owner") && (
            <a class="button quiet" href="/admin/customers/retention">{t("Retention period")}</a>
          )}
          {may(staff, "manager") && (
            <>
              <a class="button" href="/admin/imports/customers">{t("Import customers")}</a>
              <a class="button" href="/admin/customers/mailing-list">{t("Mailing list")}</a>
            </>
          )}
        </PageHead>
        {!complete && (
          <Notice tone="info">
            {t("Records are still being made from your orders, so some may be missing.")}
          </Notice>
        )}
        <form class="inline-form" role="search">
          {filters.map((name) => <input key={name} type="hidden" name={name} value={params[name]} />)}
          <Field
            name="q"
            label={t("Name, email, or the end of a phone number")}
            type="search"
            autocomplete="off"
            maxlength={MAX_NAME_LENGTH}
            autofocus={!params.q}
            value={params.q}
          />
          <button type="submit" class="button primary">{t("Search")}</button>
        </form>
        {items.length > 0 ? <CustomerTable customers={items} /> : Object.keys(params).length > 0
          ? (
            <EmptyState
              title={t("No customer matches")}
              action={{ href: "/admin/customers", label: t("Show all customers") }}
            >
              {t(
                "Try a few letters of the name, the start of the email address, or the last digits of the phone number.",
              )}
            </EmptyState>
          )
          : (
            <EmptyState
              title={t("No customers yet")}
              action={{ href: "/admin/box-office", label: t("Make a sale") }}
            >
              {t("Whoever gives a name with an order appears here. Test orders make no customers.")}
            </EmptyState>
          )}
        <Pager url={ctx.url} next={next} />
      </>,
    );
  },
});
