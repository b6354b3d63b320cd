import type { ImportedConsent, ImportedCustomer } from "@/lib/customers/import_customers.ts";
import { msg } from "@/lib/i18n/message.ts";
import { spellingsOf } from "@/lib/tables/date_spellings.ts";
import { DateColumn } from "@/lib/tables/dates.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import type { Choice } from "@/lib/tables/question.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { filledCells } from "@/lib/tables/sheet.ts";
import { requireNoSurplus } from "@/lib/tables/table.ts";
import { keyOf, keysOf } from "@/lib/tables/vocabulary.ts";
import { chooseColumns, type ListKind, most, namesId } from "./choose_columns.ts";
import { CUSTOMER_COLUMNS, type CustomerColumn } from "./column_names.ts";
import { CUSTOMER_VOCABULARY } from "./customer_headings.ts";
import { areAddresses, fullName, readEmail, readPhone, suspectPerson } from "./people.ts";
import { Entry, isTotal, openTable } from "./records.ts";
import { askAbout, isTicked } from "./statuses.ts";

type Answer = ImportedConsent["answer"];

const WORDS: Record<Answer, Set<string>> = {
  agreed: keysOf(
    "agreed subscribed opted_in opt_in consented granted given accepted angemeldet abonniert zugestimmt abonné inscrit suscrito iscritto aangemeld",
  ),
  declined: keysOf(
    "declined not_subscribed non_subscribed never_subscribed not_asked not_given not_set unknown pending unconfirmed transactional refused cleaned bounced abgelehnt",
  ),
  withdrawn: keysOf(
    "withdrawn unsubscribed opted_out opt_out revoked complained abgemeldet widerrufen désabonné désinscrit baja disiscritto afgemeld",
  ),
};
const CHOICES: Choice[] = [
  { value: "declined", label: msg("They have not agreed to news") },
  { value: "agreed", label: msg("They agreed to news") },
  { value: "withdrawn", label: msg("They unsubscribed") },
];
const MAX_LENGTHS = { address: 500, note: 2_000, access_needs: 2_000, consent_wording: 2_000 };

function knownAnswer(cell: string): Answer | undefined {
  const key = keyOf(cell.slice(0, 80));
  return (Object.keys(WORDS) as Answer[]).find((answer) => WORDS[answer].has(key));
}

const CUSTOMER_LIST: ListKind<CustomerColumn> = {
  vocabulary: CUSTOMER_VOCABULARY,
  names: CUSTOMER_COLUMNS,
  repeatable: ["address", "note", "unsubscribed"],
  fits({ column, rank }, cells, heading): boolean {
    // "Email" over ticks says who may be mailed.
    if (column === "email") return cells.some((cell) => isTicked(cell) === undefined);
    if (column === "name") {
      return !namesId(heading) && most(cells, (cell) => /\p{L}/u.test(cell) && !/\d{3}/.test(cell)) &&
        !areAddresses(cells);
    }
    if (column === "address") return !areAddresses(cells);
    if (column === "consent" && rank === 2) return most(cells, knownAnswer);
    return rank < 2 || column === "consent_source" ||
      (column === "consent_date" && most(cells, (cell) => spellingsOf(cell).length));
  },
  review(draft): void {
    draft.suspect("email", areAddresses);
    if (draft.doubts.length > 0 || !draft.has("email")) suspectPerson(draft);
    // Consent is never taken from a heading that Usher does not know, but neither is it dropped in silence.
    const isAbout = (pattern: RegExp) => (cells: string[], heading: string): boolean =>
      pattern.test(heading) && !/sms|text|phone|post|third|partner/i.test(heading) &&
      most(cells, (cell) => knownAnswer(cell) ?? isTicked(cell) !== undefined);
    draft.suspect("unsubscribed", isAbout(/unsub(?!.*(campaign|reason))|opt.?out|do not|don.t/i));
    draft.suspect(
      "consent",
      isAbout(/^$|mail|news|market|consent|opt|subscri|permi|gdpr|contact|offers|updates/i),
    );
    if (!draft.has("consent")) {
      draft.suspect("consent", (cells) => cells.some((cell) => /subscribed$/i.test(cell)));
    }
    const dated = draft.columns.indexOf("consent_date");
    if (dated >= 0 && !draft.has("consent", "unsubscribed")) draft.doubt(dated, "consent", "consent_date");
  },
};

/** Reads a list of people. It holds only if `reading` is left with no open question. Throws FileError. */
export function readCustomers(bytes: Uint8Array, timeZone: string, reading: Reading): ImportedCustomer[] {
  const layout = chooseColumns(openTable(bytes, CUSTOMER_VOCABULARY, reading), CUSTOMER_LIST, reading);
  const { table } = layout;
  const entries = table.lines.map((line) => new Entry(line, layout));
  const dates = new DateColumn(entries.map(dateCell), { timeZone, nights: [] }, reading);
  const answerOf = answerReader(reading);
  const customers = entries.flatMap((entry, index): ImportedCustomer[] => {
    reading.advance(55, 90, index / entries.length);
    requireNoSurplus(entry.line, table);
    const cells = filledCells(entry.line);
    const isNote = isTotal(entry.line, CUSTOMER_VOCABULARY) ||
      (cells.length === 1 && table.headings.length > 1 && /[\d:]/.test(cells[0]) && !cells[0].includes("@"));
    const person = isNote ? undefined : personOf(entry, reading);
    if (!person || !(person.name || person.email || person.phone)) {
      reading.warnings.add(msg("These lines name nobody, and were skipped"), entry.cite(cells.join(", ")));
      return [];
    }
    const answer = answerOf(entry);
    if (!answer) return [person];
    if (answer === "agreed" && !person.email) {
      reading.warnings.add(msg("These agreed to news, but have no email address"), entry.where);
    }
    const when = answer === "withdrawn" && !isDated(entry.cell("unsubscribed")) ? "" : dateCell(entry);
    const { date, time } = when ? dates.read(when, entry.where) : { date: "", time: "" };
    const at = date
      ? new Date(
        Temporal.PlainDateTime.from(`${date}T${time || "12:00"}`).toZonedDateTime(timeZone).epochMilliseconds,
      )
      : undefined;
    return [{
      ...person,
      consent: {
        answer,
        at,
        source: entry.text("consent_source") || undefined,
        wording: longText(entry, "consent_wording", reading) || undefined,
      },
    }];
  });
  if (customers.length === 0) throw new FileError(msg("The file names nobody. Check which column is which."));
  return customers;
}

function isDated(cell: string): boolean {
  return cell.length > 4 && /\d/.test(cell) && spellingsOf(cell).length > 0;
}

function dateCell(entry: Entry<CustomerColumn>): string {
  return [entry.cell("unsubscribed"), entry.cell("consent")].find(isDated) ?? entry.cell("consent_date");
}

function answerReader(reading: Reading): (entry: Entry<CustomerColumn>) => Answer | undefined {
  const asked = new Map<string, Answer>();
  const ask = (cell: string, assumed: Answer): Answer => {
    if (!asked.has(cell)) asked.set(cell, askAbout("consent", cell, CHOICES, assumed, reading) as Answer);
    return asked.get(cell)!;
  };
  return (entry) => {
    const hasLeft = entry.cells("unsubscribed").some((cell) =>
      isTicked(cell) ?? (knownAnswer(cell) ?? ask(cell, "withdrawn")) === "withdrawn"
    );
    if (hasLeft) return "withdrawn";
    const cell = entry.cell("consent");
    if (cell === "") return undefined;
    const ticked = isTicked(cell);
    return ticked === undefined ? knownAnswer(cell) ?? ask(cell, "declined") : ticked ? "agreed" : "declined";
  };
}

function personOf(entry: Entry<CustomerColumn>, reading: Reading): ImportedCustomer {
  const organisation = entry.text("organisation");
  const numbers = [entry.cell("phone"), entry.cell("mobile")].map((cell) => readPhone(cell, entry, reading));
  const [phone = "", otherPhone] = new Set(numbers.filter(Boolean));
  return {
    name: fullName(entry.text("name"), entry.text("first_name"), entry.text("last_name")) || organisation,
    email: readEmail(entry.cell("email"), entry, reading),
    phone,
    ...otherPhone && { otherPhone },
    organisation,
    address: longText(entry, "address", reading),
    // A record shows one number, so the note has the other.
    note: longText(entry, "note", reading, otherPhone),
    accessNeeds: longText(entry, "access_needs", reading),
  };
}

function longText(
  entry: Entry<CustomerColumn>,
  column: keyof typeof MAX_LENGTHS,
  reading: Reading,
  first?: string,
): string {
  const text = [...first ? [first] : [], ...entry.cells(column)].join("\n");
  if (text.length > MAX_LENGTHS[column]) {
    reading.warnings.add(msg("These texts were too long, and were cut short"), entry.cite(text));
  }
  return text.slice(0, MAX_LENGTHS[column]).toWellFormed();
}
