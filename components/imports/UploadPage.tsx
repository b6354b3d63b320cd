import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import SubmitButton from "@/islands/SubmitButton.tsx";
import { type Message, msg, sentences } from "@/lib/i18n/message.ts";
import type { Whereabouts } from "@/lib/imports/changed_since.ts";
import { describeCustomers } from "@/lib/imports/customer_counts.ts";
import { BOOKING_COLUMNS, CUSTOMER_COLUMNS } from "@/lib/imports/reading/column_names.ts";
import { isSettled, type Upload } from "@/lib/imports/uploads/uploads.ts";
import { BookingsOutcome } from "./BookingsOutcome.tsx";
import { FirstRecords } from "./FirstRecords.tsx";
import { ReadingForm } from "./ReadingForm.tsx";
import { StillReading } from "./StillReading.tsx";

export interface UploadPageData {
  upload: Upload;
  whereabouts: Whereabouts[];
  /** Why the confirmation was refused, and what was ticked in it. */
  refusal?: Message;
  values?: Record<string, string | undefined>;
}

const CONSENT = { agreed: msg("Agreed"), declined: msg("Not agreed"), withdrawn: msg("Unsubscribed") };

export function uploadTitle({ stage, progress }: Upload): Message {
  if (stage !== "preview") return stage === "done" ? msg("The file is imported") : msg("Importing…");
  return progress === null ? msg("Check the import") : msg("Reading the file…");
}

/** A file from its upload to its outcome: progress, questions, the preview and the confirmation. */
export function UploadPage(
  { upload, whereabouts, refusal, values, url }: UploadPageData & { url: URL },
): JSX.Element {
  const t = useWords();
  const { target, progress, problem, questions, warnings, bookings, customers } = upload;
  const head = { title: t(uploadTitle(upload)), back: { href: "/admin/imports", label: t("Moving in") } };
  if (progress !== null) {
    const lead = t("The result will appear here by itself. Sales go on meanwhile.");
    return <StillReading {...head} lead={lead} percent={progress} url={url} />;
  }
  const isDone = upload.stage === "done";
  const showsQuestions = !isDone &&
    (!isSettled(upload) || url.searchParams.has("changed") || questions.some(({ matters }) => matters));
  const focused = url.searchParams.get("changed");
  // With only a section to match, fifteen columns would hide that question.
  const foldsColumns = showsQuestions && isSettled(upload) && !focused?.startsWith("column-");
  const heading = upload.sample && !foldsColumns
    ? t("Which column is which?")
    : t("How is the file to be read?");
  const reading = (
    <ReadingForm
      preview={upload}
      columnNames={target ? BOOKING_COLUMNS : CUSTOMER_COLUMNS}
      hint={t("The preview is made again as you choose.")}
      busyLabel={t("Reading the file…")}
      action={url.pathname}
      focused={focused}
      foldsColumns={foldsColumns}
    />
  );
  const result = (
    <div class="stack">
      {problem && <Notice tone="danger" title={t("Nothing was imported")}>{t(problem)}</Notice>}
      {(bookings || customers) && <Notice tone={isDone ? "success" : "info"}>{t(summaryOf(upload))}</Notice>}
      {warnings.length > 0 && (
        <Notice tone="warning" title={t("Worth a look")}>
          <ul>{warnings.map((warning, index) => <li key={index}>{t(warning)}</li>)}</ul>
        </Notice>
      )}
      {bookings && <BookingsOutcome bookings={bookings} whereabouts={whereabouts} isDone={isDone} />}
      {customers && customers.first.length > 0 && (
        <FirstRecords
          title={t("The first customers, as Usher reads them")}
          headings={[t("Name"), t("Email"), t("Phone"), t("Address"), t("Consent")]}
          rows={customers.first.map((
            { name, email, phone, address = "", consent },
          ) => [
            name,
            email,
            phone,
            address.replaceAll("\n", ", "),
            consent ? t(CONSENT[consent.answer]) : "",
          ])}
        />
      )}
      {isSettled(upload) && <Confirmation upload={upload} values={values} />}
    </div>
  );
  return (
    <>
      <PageHead {...head} lead={upload.fileName || undefined}>
        {isDone && !target && <a class="button" href="/admin/customers">{t("Customers")}</a>}
        <form method="post">
          <button type="submit" class="button" name="intent" value="discard">
            {isDone ? t("Import another file") : t("Choose another file")}
          </button>
        </form>
      </PageHead>
      {refusal && <Notice tone="danger">{t(refusal)}</Notice>}
      {showsQuestions && (
        <section id="reading" class="card stack import-reading">
          <h2>{heading}</h2>
          {reading}
        </section>
      )}
      {result}
      {!showsQuestions && !isDone && (
        <details class="disclosure">
          <summary>{heading}</summary>
          {reading}
        </details>
      )}
    </>
  );
}

function summaryOf(upload: Upload): Message {
  const { bookings, customers, stage } = upload;
  const { tickets = 0, orders = 0, skipped = 0 } = bookings ?? {};
  return sentences(
    customers ? describeCustomers(customers) : msg(
      "{tickets, plural, =0 {No new tickets.} one {# new ticket.} other {# new tickets in {orders, plural, one {# order} other {# orders}}.}}",
      { tickets, orders },
    ),
    skipped > 0 &&
      msg("{skipped, plural, one {# ticket was} other {# tickets were}} imported before.", { skipped }),
    stage === "preview" &&
      (isSettled(upload)
        ? msg("Nothing is imported until you say so.")
        : msg("That is if Usher has understood the file. Answer its questions to go on.")),
  );
}

function Confirmation(
  { upload: { reading, bookings }, values = {} }: Pick<UploadPageData, "upload" | "values">,
): JSX.Element | null {
  const t = useWords();
  // Tickets that were imported before may still take new barcodes, or be voided.
  if (bookings && bookings.tickets + bookings.skipped + bookings.cancelledSinceCount === 0) return null;
  const box = (name: string, label: string, required = false): JSX.Element => (
    <Checkbox name={name} label={label} checked={name in values} required={required} />
  );
  return (
    <form method="post" class={bookings ? "card stack" : undefined}>
      <input type="hidden" name="reading" value={reading} />
      {bookings && bookings.problemCount > 0 &&
        box("leaveOut", t("Import the rest, and leave out what cannot be imported"), true)}
      {bookings && box("mail", t("Mail each buyer their new tickets"))}
      {bookings && box("webhooks", t("Announce the orders to webhooks"))}
      <SubmitButton
        label={bookings
          ? t(
            "{count, plural, =0 {Update the earlier tickets} one {Import # ticket} other {Import # tickets}}",
            {
              count: bookings.tickets,
            },
          )
          : t("Import the customers")}
        busyLabel={t("Importing…")}
      />
    </form>
  );
}
