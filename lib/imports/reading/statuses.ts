import { msg } from "@/lib/i18n/message.ts";
import { spellingsOf } from "@/lib/tables/date_spellings.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import type { Choice } from "@/lib/tables/question.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { keyOf, keysOf } from "@/lib/tables/vocabulary.ts";
import { yesOrNo } from "@/lib/venues/import/cell_values.ts";
import type { BookedTicket } from "../booked.ts";
import type { BookingColumn } from "./column_names.ts";
import type { Entry, Layout } from "./records.ts";

type Status = BookedTicket["status"];

const ADMITTED = keysOf("checked_in scanned used attended admitted redeemed eingecheckt");
const WORDS: Record<Status, Set<string>> = {
  paid: keysOf(
    "paid valid active confirmed complete completed sold attending acquired issued ok booked placed printed collected success succeeded free comp " +
      "complimentary fully_paid paid_in_full payment_received no_payment_required not_checked_in bezahlt gültig bestätigt verkauft gebucht payé payée " +
      "valide validé confirmé confirmée pagado pagada confirmado válido pagato confermato pago betaald bevestigd geldig betald betalt greitt maksettu " +
      "opłacone zapłacone zaplaceno fizetve plătit оплачен оплачено сплачено ödendi lunas שולם مدفوع 已支付 已付款 支払済 支払済み 入金済 결제완료",
  ),
  unpaid: keysOf(
    "unpaid not_paid pending reserved to_be_paid awaiting_payment awaiting_offline_payment pending_payment payment_pending due invoiced owing on_hold " +
      "ausstehend offen unbezahlt reserviert en_attente impayé non_payé réservé pendiente reservado in_attesa prenotato pendente openstaand onbetaald " +
      "gereserveerd obetald ubetalt maksamatta varattu oczekujące nieopłacone nezaplaceno не_оплачен забронирован ödenmedi 未支付 待支付 未払い 미결제",
  ),
  cancelled: keysOf(
    "cancelled canceled cancel void voided refunded fully_refunded returned expired deleted released invalid invalidated not_attending declined failed " +
      "abandoned rejected revoked chargeback storniert storno abgelaufen erstattet zurückerstattet annulé annulée remboursé remboursée expiré cancelado cancelada anulado " +
      "anulada reembolsado caducado annullato rimborsato scaduto geannuleerd terugbetaald verlopen avbokad makulerad återbetald annulleret kansellert " +
      "avbestilt peruttu peruutettu anulowane anulowano zrušeno stornováno törölve anulat отменён отменено возврат скасовано iptal iptal_edildi dibatalkan " +
      "בוטל ملغى 已取消 已退款 キャンセル 取消 취소 환불",
  ),
};
/** Elsewhere "p" may be pending, and "c" confirmed. */
const PRETIX_LETTERS = new Map<string, Status>([["p", "paid"], ["n", "unpaid"], ["c", "cancelled"], [
  "e",
  "cancelled",
], ["r", "cancelled"]]);
const CHOICES: Choice[] = [
  { value: "paid", label: msg("Paid") },
  { value: "unpaid", label: msg("Not paid yet") },
  { value: "cancelled", label: msg("Cancelled") },
];
const MAX_ASKED = 12;

export function knownStatus(cell: string): Status | undefined {
  const key = keyOf(cell.slice(0, 80).replace(/^wc-/, ""));
  return ADMITTED.has(key)
    ? "paid"
    : (Object.keys(WORDS) as Status[]).find((status) => WORDS[status].has(key));
}

/** A tick, or the date on which it happened. Undefined for anything else. */
export function isTicked(cell: string): boolean | undefined {
  return yesOrNo(cell) ?? (spellingsOf(cell).length > 0 || undefined);
}

/** Asks what a word means, once for each word. A column of very many is not what it was taken for. */
export function askAbout(
  option: string,
  cell: string,
  choices: Choice[],
  assumed: string,
  reading: Reading,
): string {
  if (reading.questions.filter((question) => question.option.startsWith(`${option}:`)).length >= MAX_ASKED) {
    throw new FileError(
      msg("A column has more than {max} unknown words, such as {word}. Check which column is which.", {
        max: MAX_ASKED,
        word: quote(cell),
      }),
    );
  }
  return reading.ask(
    `${option}:${cell.slice(0, 80).toWellFormed()}`,
    msg("What does {word} mean?", { word: quote(cell) }),
    assumed,
    choices,
  );
}

/** Reads what a file's lines say of their state. Of several columns, the worst counts. */
export class Statuses {
  readonly #meanings = new Map<string, Status>();
  readonly #isPretix: boolean;

  constructor(private readonly layout: Layout<BookingColumn>, private readonly reading: Reading) {
    this.#isPretix = keyOf(layout.headingOf("order")) === "ordercode";
  }

  of(entry: Entry<BookingColumn>): Status {
    const said = (["status", "cancelled", "paid"] as const).flatMap((column) =>
      entry.cells(column).map((cell) => this.#meaning(column, cell))
    );
    // Where only a tick says that a line is paid, a blank says that it is not.
    if (said.length === 0 && this.layout.has("paid")) return "unpaid";
    return said.includes("cancelled") ? "cancelled" : said.includes("unpaid") ? "unpaid" : "paid";
  }

  isAdmitted(entry: Entry<BookingColumn>): boolean {
    return entry.cells("admitted").some(isTicked) ||
      [...entry.cells("status"), ...entry.cells("admitted")].some((cell) => ADMITTED.has(keyOf(cell)));
  }

  #meaning(column: BookingColumn, cell: string): Status {
    const key = `${column} ${cell}`;
    const status = this.#meanings.get(key) ?? this.#judge(column, cell);
    this.#meanings.set(key, status);
    return status;
  }

  #judge(column: BookingColumn, cell: string): Status {
    const ticked = column === "status" ? undefined : isTicked(cell);
    if (ticked !== undefined) {
      return column === "paid" ? (ticked ? "paid" : "unpaid") : ticked ? "cancelled" : "paid";
    }
    const known = knownStatus(cell) ?? (this.#isPretix ? PRETIX_LETTERS.get(cell) : undefined);
    if (known && !this.reading.answerTo(`status:${cell}`)) return known;
    return askAbout("status", cell, CHOICES, "paid", this.reading) as Status;
  }
}
