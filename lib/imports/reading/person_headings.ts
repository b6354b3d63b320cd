import { keyOf, keysOf, type Meaning, Vocabulary } from "@/lib/tables/vocabulary.ts";
import type { PersonColumn } from "./column_names.ts";

const BUYERS =
  "customer buyer purchaser booker patron client contact owner billing kunde kunden käufer besteller acheteur cliente " +
  "comprador acquirente klant koper kund köpare asiakas tilaaja klient zákazník vásárló müşteri pelanggan клиент покупатель " +
  "клієнт πελάτης לקוח العميل 客户 客戶 顧客 購入者 고객 구매자 예매자";

export const PERSON_HEADINGS: Record<PersonColumn, string> = {
  name:
    `name full_name ${BUYERS} booked_by lead_booker invoice_address_name name_surname nom nom_complet nombre ` +
    "nombre_completo nombre_y_apellidos nome nome_completo nominativo nome_e_cognome naam namn navn nafn nimi " +
    "imię_i_nazwisko jméno_a_příjmení név nume_complet ime_i_prezime ονοματεπώνυμο фио піб ad_soyad adı_soyadı nama " +
    "שם שם_מלא الاسم 姓名 氏名 名前 お名前 이름 성명",
  first_name:
    "first_name given_name forename fname christian_name vorname prénom voornaam förnamn fornavn etunimi eesnimi imię " +
    "jméno meno keresztnév prenume ime vardas όνομα имя ім'я ad adı nama_depan שם_פרטי الاسم_الأول 名",
  last_name:
    "last_name surname family_name lname nachname familienname nom_de_famille apellido apellidos cognome sobrenome " +
    "apelido achternaam efternamn etternavn efternavn sukunimi perekonnanimi nazwisko příjmení priezvisko vezetéknév nume " +
    "prezime pavardė uzvārds επώνυμο фамилия прізвище soyad soyadı nama_belakang שם_משפחה اسم_العائلة 姓 성",
  email:
    "email email_address mail email_adresse mail_adresse courriel adresse_email adresse_mail mél correo correo_electrónico " +
    "posta_elettronica indirizzo_email emailadres epost epostadress epostadresse netfang sähköposti sähköpostiosoite " +
    "adres_email eposta surel почта эл_почта электронная_почта пошта אימייל דואל البريد_الإلكتروني 邮箱 电子邮件 電子郵件 電郵 " +
    "メール メールアドレス 이메일",
  phone:
    "phone phone_number telephone tel home_phone telefon telefonnummer téléphone teléfono telefono telefone telefoon " +
    "puhelin puhelinnumero sími telefonszám telepon τηλέφωνο телефон טלפון هاتف 电话 電話 電話番号 전화 전화번호 연락처",
  mobile:
    "mobile mobile_phone cell cell_phone handy mobil mobiltelefon portable móvil celular cellulare telemóvel mobiel " +
    "matkapuhelin komórka мобильный cep نقال جوال 手机 手機 携帯 携帯電話 휴대폰",
};

export const BUYER_WORDS: Set<string> = keysOf(`${BUYERS} order primary main invoice_address`);

/** Also knows a heading that says whose it is, such as "Buyer's email" or "Attendee name: Given name". */
export class PersonVocabulary<Column extends string> extends Vocabulary<Column> {
  /** For each kind of word that may stand beside a heading, what it then turns a column into. */
  qualifiers: [words: Set<string>, columns: Partial<Record<Column, Column>>][] = [];

  override meaningsOf(heading: string): Meaning<Column>[] {
    const own = super.meaningsOf(heading);
    if (own.length > 0) return own;
    const key = keyOf(heading.slice(0, 80).replace(/['’]s\b| name(?=:)| (de|du|del|des|do|of)(?= )/gi, ""));
    for (const [words, columns] of this.qualifiers) {
      for (const word of words) {
        const rest = key.startsWith(word)
          ? key.slice(word.length)
          : key.endsWith(word) && key.slice(0, -word.length);
        const [meaning] = rest ? super.meaningsOf(rest) : [];
        const column = meaning?.rank < 2 && columns[meaning.column];
        if (column) return [{ column, rank: 1 }];
      }
    }
    return [];
  }
}

export function unchanged<Column extends string>(...columns: Column[]): Partial<Record<Column, Column>> {
  return Object.fromEntries(columns.map((column) => [column, column])) as Partial<Record<Column, Column>>;
}
