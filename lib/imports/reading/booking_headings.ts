import { keysOf } from "@/lib/tables/vocabulary.ts";
import { COMMON_WORDS, SURE as PLAN } from "@/lib/venues/import/headings.ts";
import type { BookingColumn } from "./column_names.ts";
import { BUYER_WORDS, PERSON_HEADINGS, PersonVocabulary, unchanged } from "./person_headings.ts";

const HOLDERS =
  "attendee holder ticket_holder guest visitor participant teilnehmer teilnehmerin gast besucher asistente partecipante " +
  "participante deelnemer bezoeker deltagare deltager osallistuja uczestnik участник зритель katılımcı peserta 参加者 참석자";
const TICKETS =
  "ticket tickets billet entrada biglietto bilhete ingresso karte karten biljett billett lippu bilet билет";

const SURE: Record<BookingColumn, string> = {
  order:
    "order order_code order_id order_ref order_reference booking booking_id booking_ref booking_reference reservation " +
    "reservation_id confirmation_number confirmation_code bestellung bestellnummer bestellcode buchung buchungsnummer auftrag auftragsnummer " +
    "reservierung commande réservation pedido reserva localizador ordine prenotazione encomenda bestelling boeking reservering " +
    "bokning beställning ordre bestilling pöntun tilaus varaus zamówienie numer_zamówienia rezerwacja objednávka číslo_objednávky " +
    "rendelés comandă narudžba παραγγελία заказ номер_заказа замовлення номер_замовлення sipariş pesanan הזמנה الطلب 订单 訂單 注文 予約 주문 예매",
  status:
    "status order_status ticket_status booking_status payment_status attendee_status bestellstatus zahlungsstatus statut état " +
    "estado stato situação tila stav állapot stare κατάσταση статус durum סטטוס الحالة 状态 狀態 状態 ステータス 상태",
  cancelled:
    "cancelled canceled is_cancelled is_canceled void voided refunded returned cancelled_at date_cancelled void_at voided_at storniert storno annulé " +
    "cancelado anulado annullato geannuleerd avbokad peruttu anulowano отменён iptal キャンセル 已取消 취소",
  paid:
    "paid is_paid bezahlt payé pagado pagato pago betaald betald betalt maksettu zapłacono zaplaceno оплачено ödendi",
  admitted: "checked_in is_checked_in check_in scanned attended admitted eingecheckt ingecheckt",
  ...PERSON_HEADINGS,
  holder: `${HOLDERS} attendee_name name_on_ticket`,
  holder_first_name: "",
  holder_last_name: "",
  holder_email: "",
  show:
    "show event event_name event_title production play concert veranstaltung stück spectacle événement evento espectáculo " +
    "spettacolo espetáculo evenement evenemang arrangement tapahtuma wydarzenie spektakl akce мероприятие спектакль etkinlik acara " +
    "אירוע الفعالية 活动 活動 演出 イベント 公演名 공연명",
  date:
    "performance_date event_date show_date start_date event_start_date event_start performance_start starts_at night perf_date " +
    "instance_date instance_start instance_date_time event_instance_date event_date_time performance_date_time date_of_performance date_of_event " +
    "concert_date session_date visit_date veranstaltungsdatum vorstellungsdatum aufführungsdatum startdatum anfangsdatum termin spieltag " +
    "date_de_début date_de_la_représentation date_du_spectacle date_de_l'événement date_de_séance fecha_del_evento fecha_de_la_función fecha_función " +
    "fecha_de_inicio data_evento data_spettacolo data_do_evento data_di_inizio speeldatum voorstellingsdatum begindatum föreställningsdatum " +
    "esityspäivä data_wydarzenia data_spektaklu datum_představení дата_мероприятия дата_спектакля etkinlik_tarihi tanggal_acara " +
    "演出日期 演出时间 公演日 公演日時 공연일 공연일시 관람일",
  time:
    "performance_time event_time show_time start_time event_start_time perf_time instance_time curtain beginn anfangszeit startzeit " +
    "heure_de_début hora_de_inicio aanvang 開演 開演時間",
  section: `${PLAN.section} seat_zone seating_area seating_location_1 seat_block`,
  row: `${PLAN.row} seat_row seating_location_2`,
  seat: `${
    PLAN.seat.replace(" number ", " ")
  } seat_numbers seat_nos seating_location_3 sitzplatznummer platznummer`,
  start: PLAN.start,
  end: PLAN.end,
  count:
    `${
      PLAN.count.replace(" seat_numbers ", " ")
    } of_seats of_tickets tickets number_of_tickets no_of_tickets num_tickets ticket_count ` +
    "ticket_quantity party_size menge karten anzahl_karten anzahl_tickets quantité billets entradas quantità biglietti kaarten kpl ilość 枚数 매수 수량",
  type:
    "ticket_type product ticket_name ticket_class price_type buyer_type concession tariff ticket_description produkt ticketart kartenart tickettyp preisart " +
    "ermäßigung tarif produit type_de_billet tarifa producto tipo_de_entrada tariffa prodotto tipo_biglietto tipo_de_ingresso kaartsoort " +
    "tarief biljettyp billettype lipputyyppi rodzaj_biletu typ_biletu typ_vstupenky jegytípus тип_билета bilet_türü jenis_tiket 票种 券種 권종",
  type_count:
    "adult adults child children kids concessions senior seniors student students erwachsene kinder adultes enfants adultos niños adulti bambini",
  add_on: "add_on_to_position_id add_on_to is_add_on zusatzprodukt_zu_position",
  price:
    "price ticket_price unit_price price_each price_per_ticket price_per_seat price_paid paid_price preis einzelpreis prix prix_unitaire precio prezzo " +
    "preço prijs pris verð hinta hind cena ár preț cijena kaina τιμή цена ціна fiyat harga מחיר السعر 价格 價格 票价 单价 価格 料金 単価 가격",
  total:
    "total total_price total_paid total_amount total_cost total_value line_total amount amount_paid sum summe betrag gesamt gesamtpreis gesamtbetrag " +
    "montant prix_total montant_total importe precio_total totale importo valor valor_total totaal bedrag totaalprijs summa totalt belopp beløp beløb " +
    "yhteensä kwota razem celkem částka összeg σύνολο сумма итого сума tutar toplam סכום المبلغ 金额 金額 总价 合計 금액",
  order_total:
    "order_total order_value order_amount booking_total bestellsumme total_commande total_del_pedido",
  currency: "currency währung devise moneda valuta moeda valuutta waluta měna валюта 货币 通貨",
  barcode:
    "barcode barcodes bar_code_number ticket_secret secret ticket_code qr qr_code strichcode ticket_geheimnis geheimnis code_barres code_barre código_de_barras " +
    "codice_a_barre streepjescode streckkod strekkode stregkode viivakoodi kod_kreskowy čárový_kód vonalkód штрихкод barkod ברקוד الباركود 条码 条形码 條碼 バーコード 바코드",
};

/** Within each list, the earlier word wins. */
const POSSIBLE: Partial<Record<BookingColumn, string>> = {
  order: "reference ref transaction_id transaction confirmation sale_id référence referencia",
  status: "state",
  show: "performance title vorstellung voorstelling föreställning esitys",
  date:
    "performance instance event_instance session vorstellung aufführung séance représentation función sesión voorstelling föreställning esitys " +
    "date date_time date_and_time when day datum fecha data dato päivä päivämäärä pvm kuupäev dátum ημερομηνία дата tarih tanggal תאריך التاريخ 日期 日付 日時 날짜 일시",
  time:
    "time uhrzeit zeit heure hora ora orario tijd tid klo aika godzina čas время saat jam שעה الوقت 时间 時間 시간",
  section: `${PLAN.level} part box`,
  row: "table tisch",
  seat: `seat_name seat_id seating seat_details reservation location number no nr ${PLAN.count}`,
  first_name: "first",
  last_name: "last",
  type:
    `type typ tipo art category ticket_category description item price_band price_level ${TICKETS} ${PLAN.category}`,
  price: "cost listed_price face_value value paid bezahlt payé pagado",
  barcode:
    "public_id ticket_id ticket_number ticket_no ticket_nr ticket_ref ticket_reference ticket_uuid ticketnummer kartennummer " +
    `numéro_de_billet número_de_entrada numero_biglietto номер_билета 票号 チケット番号 티켓번호 ${TICKETS} code uuid serial id`,
};

export const BOOKING_VOCABULARY: PersonVocabulary<BookingColumn> = new PersonVocabulary<BookingColumn>({
  sure: SURE,
  possible: POSSIBLE,
  subject: "seat",
  commonWords: COMMON_WORDS,
});

BOOKING_VOCABULARY.qualifiers = [
  [keysOf(HOLDERS), {
    name: "holder",
    first_name: "holder_first_name",
    last_name: "holder_last_name",
    email: "holder_email",
    phone: "mobile",
  }],
  [BUYER_WORDS, unchanged("name", "first_name", "last_name", "email", "phone", "mobile")],
  [keysOf("in_cents in_pence cents pence cent"), unchanged("price", "total", "order_total")],
  [keysOf(TICKETS), unchanged("status", "section", "row", "seat", "count", "price", "total", "barcode")],
];
