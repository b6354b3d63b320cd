import { ConsentCard } from "@/components/customers/ConsentCard.tsx";
import { CustomerFacts } from "@/components/customers/CustomerFacts.tsx";
import { CustomerForm } from "@/components/customers/CustomerForm.tsx";
import { CustomerNotes } from "@/components/customers/CustomerNotes.tsx";
import { CustomerOrders } from "@/components/customers/CustomerOrders.tsx";
import { CustomerTable } from "@/components/customers/CustomerTable.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { asFound } from "@/lib/box_office/find_orders.ts";
import { labelOf } from "@/lib/customers/customer.ts";
import { listLookalikes, openCustomer } from "@/lib/customers/customer_file.ts";
import { customerEditSchema, editCustomer } from "@/lib/customers/edit_customer.ts";
import { takeAnswer } from "@/lib/customers/take_answer.ts";
import { msg } from "@/lib/i18n/message.ts";
import { newsWording } from "@/lib/orders/news.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { toPage } from "@/lib/platform/paging.ts";
import { orRefusal } from "@/lib/platform/refusal.ts";
import { sellerTimeZone } from "@/lib/staff/seller_time_zone.ts";
import { may } from "@/lib/staff/staff.ts";
import { staffCustomer } from "@/web/admin/customers.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent, EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

const ORDERS_A_PAGE = 25;
const DONE = new Map([
  ["edit", msg("Saved.")],
  ["agree", msg("Saved.")],
  ["withdraw", msg("They will get no news.")],
  ["merge", msg("The two records are now one.")],
]);
const LINK_MAILED = msg("They have been mailed a link to join again. At most one goes out a day.");

export const handler = define.handlers({
  GET: (ctx) => show(ctx, EMPTY_FORM),

  async POST(ctx) {
    const { staff, id } = staffCustomer(ctx, "manager");
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    const { values } = form;
    const refusal = await orRefusal(byIntent(form, {
      edit: () =>
        editCustomer(
          services.db,
          staff,
          id,
          parseInput(customerEditSchema, { ...values, version: Number(values.version) }),
        ),
      agree: () => takeAnswer(services, staff, id, true),
      withdraw: () => takeAnswer(services, staff, id, false),
    }));
    return refusal
      ? await show(ctx, { values, refusal })
      : ctx.redirect(`${ctx.url.pathname}?done=${values.intent}`, 303);
  },
});

async function show(ctx: Ctx, { values, refusal }: FormState): Promise<Response> {
  const { staff, id } = staffCustomer(ctx, "box_office");
  const { services: { db, languages }, t } = ctx.state;
  const manages = may(staff, "manager");
  const file = await openCustomer(db, id);
  const start = file.orders.findIndex(({ reference }) => reference === ctx.url.searchParams.get("after")) + 1;
  const page = toPage(file.orders.slice(start), ORDERS_A_PAGE, ({ reference }) => reference);
  const orders = await asFound(db.sql, await readOrders(db.sql, page.items.map(({ id }) => id)), null);
  const lookalikes = await listLookalikes(db.sql, file);
  const intent = refusal ? "" : ctx.url.searchParams.get("done") ?? "";
  const done = intent === "agree" && file.news === "withdrawn" ? LINK_MAILED : DONE.get(intent);
  ctx.state.title = labelOf(file);
  return await ctx.render(
    <>
      <PageHead title={labelOf(file)} back={{ href: "/admin/customers", label: t("Customers") }}>
        {manages && (
          <>
            <a class="button quiet" href={`/admin/orders/erase?customer=${id}`}>{t("Erase personal data")}</a>
            <a class="button" href={`/admin/customers/${id}/export`}>{t("Download their data")}</a>
            <a class="button" href={`/admin/customers/${id}/merge`}>{t("Merge a duplicate")}</a>
          </>
        )}
      </PageHead>
      {done && <Notice tone="success">{t(done)}</Notice>}
      <FormNotice refusal={refusal} />
      <div class="two-column">
        <section class="card stack" aria-labelledby="details-title">
          <h2 id="details-title">{t("Details")}</h2>
          <CustomerFacts
            customer={file}
            more={[
              [t("Other addresses"), file.otherEmails.join("\n")],
              [t("Orders"), String(file.orderCount)],
              [
                t("Spent, less refunds"),
                file.spending.map(({ amount, currency }) => t.money(amount, currency)).join("\n"),
              ],
            ]}
          />
          <CustomerNotes customer={file} />
          {manages && <CustomerForm customer={file} typed={values} refusal={refusal} />}
        </section>
        <ConsentCard
          file={file}
          timeZone={await sellerTimeZone(db)}
          question={manages ? newsWording(languages, file.language) : undefined}
        />
      </div>
      <h2>{t("Orders")}</h2>
      {orders.length > 0 ? <CustomerOrders orders={orders} /> : <p class="muted">{t("No orders yet")}</p>}
      <Pager url={ctx.url} next={page.next} label={t("Older orders")} />
      {lookalikes.length > 0 && (
        <>
          <h2>{t("With the same name or phone")}</h2>
          <CustomerTable customers={lookalikes} mergeInto={manages ? id : undefined} />
        </>
      )}
    </>,
    refusal && answerTo(refusal),
  );
}
