import { bankFacts } from "@/lib/documents/payment_code.ts";
import { invoiceAndCredits } from "@/lib/documents/read_documents.ts";
import { documentName } from "@/lib/documents/wording.ts";
import { shownTitle } from "@/lib/events/event.ts";
import type { Order } from "@/lib/orders/order.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { invoicePdf } from "@/lib/pdf/document_pdfs.ts";
import type { Issued } from "@/lib/pdf/document_rows.ts";
import { readIssued } from "@/lib/pdf/document_sheets.ts";
import type { Download } from "@/lib/pdf/download.ts";
import { dayText } from "@/lib/pdf/invoice.ts";
import type { RunningJob } from "@/lib/platform/job_kind.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Facts, MailContent } from "./mail.ts";
import { greeting, subjectAbout } from "./phrases.ts";
import { type MailServices, post } from "./post.ts";

export async function latestInvoice(services: MailServices, order: Order): Promise<Issued | undefined> {
  return (await readIssued(services, order, (all) => invoiceAndCredits(all).slice(0, 1)))[0];
}

export function accountFacts({ t, seller, document, order }: Issued): Facts {
  return bankFacts(seller, document, order.reference).map(([label, value]) => [t(label), value]);
}

/** The invoiced order that this one's seats were moved from. */
async function creditedByMove(services: MailServices, { id, email }: Order): Promise<Order | undefined> {
  const [from] = await services.db.sql<{ id: string }[]>`
    select o.id from exchanges x join orders o on o.id = x.from_order_id
    where x.order_id = ${id} and o.email = ${email}
      and exists (select from documents where order_id = o.id and kind = 'invoice')`;
  return from && await getOrder(services.db, from.id);
}

/** Sends an order's latest invoice, with what is left to pay as the mail goes. */
export async function sendInvoiceMail(
  services: MailServices,
  { orderId }: { orderId: string },
  { id, stopping }: RunningJob,
): Promise<void> {
  const order = await orRefusal(() => getOrder(services.db, orderId));
  // Going live deletes test orders, whose mail may still be waiting.
  if (order instanceof Refusal || !order.email) return;
  const invoice = await latestInvoice(services, order);
  if (!invoice) return;
  const { t, document, nights, earlier } = invoice;
  const due = order.status === "pending" ? order.due : 0;
  const credited = await creditedByMove(services, order);
  const heading = documentName(document);
  const content: MailContent = {
    language: t.language,
    heading: t(heading),
    paragraphs: [
      t(greeting(order.name)),
      due > 0
        ? t("Here is the invoice for your booking. Please pay {amount} by {day}.", {
          amount: t.money(due, order.currency),
          day: dayText(t, order.dueOn ?? document.dueOn!),
        })
        : t("Here is the invoice for your booking. There is nothing left to pay."),
      ...earlier.some(({ reason }) => reason === "replaced")
        ? [t("It replaces the one that you had before.")]
        : [],
      ...credited
        ? [t("The invoice for the seats that you gave up is attached too, with its credit note.")]
        : [],
      ...document.number === null ? [t("You will get it again once it has its number.")] : [],
    ],
    facts: [
      ...nights.map((
        night,
      ): Facts[0] => [t("Event"), `${t(shownTitle(night))}\n${t.time(night.startsAt, night.timeZone)}`]),
      [t("Order"), order.reference],
      ...due > 0 ? accountFacts(invoice) : [],
    ],
    action: { label: t("View your booking"), url: `${services.config.BASE_URL}/orders/${order.id}` },
    attachments: [t("invoice (PDF)")],
  };
  const subject = t(subjectAbout(nights.map(({ title }) => ({ title, testMode: order.testMode })), heading));
  const attach = async (): Promise<Download[]> => [
    await invoicePdf(services, order, "mail"),
    ...credited ? [await invoicePdf(services, credited, "mail")] : [],
  ];
  await post(services, { id, to: order.email, subject, content, orderId }, {
    urgent: false,
    stopping,
    attach,
  });
}
