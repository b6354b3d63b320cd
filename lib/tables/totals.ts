import { keyOf, keysOf } from "./vocabulary.ts";

const TOTALS = keysOf(
  "total totals subtotal subtotals grand_total sum in_all altogether summe gesamt insgesamt gesamtsumme " +
    "zwischensumme übertrag carried_forward brought_forward sous_total total_général totaux totale subtotale totale_complessivo suma totaal subtotaal " +
    "eindtotaal yhteensä yht summa välisumma totalt delsumma i_alt samtals razem ogółem celkem součet spolu " +
    "összesen ukupno kokku σύνολο итого всего итог разом усього всього общо toplam ara_toplam genel_toplam jumlah " +
    "المجموع الإجمالي مجموع 合计 总计 小计 共计 合計 總計 小計 総計 計 합계 소계 총계 계",
);

/**
 * Whether a cell labels a total: "Total", or that beside something that the caller knows, as in "Total stalls".
 * A name that merely holds the word, such as a sponsor's, does not.
 */
export function namesTotal(cell: string, isKnown: (words: string) => boolean): boolean {
  if (cell.length > 250 || !/\p{L}/u.test(cell)) return false;
  // After "по" a name is declined, and so is not the one that the caller knows.
  if (/^(итого|всего|разом|усього|всього) по /iu.test(cell)) return true;
  const key = keyOf(cell);
  if (TOTALS.has(key) || TOTALS.has(key.replace(/\d+/g, ""))) return true;
  for (const total of TOTALS) {
    if (key.startsWith(total) && isKnown(key.slice(total.length).replace(/^(for|of|de)(?=.{4})/, ""))) {
      return true;
    }
    if (key.endsWith(total) && isKnown(key.slice(0, -total.length))) return true;
  }
  return false;
}
