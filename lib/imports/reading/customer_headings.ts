import type { CustomerColumn } from "./column_names.ts";
import { BUYER_WORDS, PERSON_HEADINGS, PersonVocabulary, unchanged } from "./person_headings.ts";

const SURE: Record<CustomerColumn, string> = {
  ...PERSON_HEADINGS,
  organisation:
    "organisation organization company school firma unternehmen société entreprise empresa azienda bedrijf organisatie företag " +
    "yritys организация компания şirket perusahaan 公司 会社 회사",
  address:
    "address address_1 address_2 address_3 address_line_1 address_line_2 address_line_3 postal_address street street_address town city county " +
    "postcode postal_code zip zip_code country adresse anschrift straße hausnummer plz postleitzahl ort stadt land rue ville code_postal pays dirección " +
    "ciudad código_postal país indirizzo città cap endereço morada cidade adres straat woonplaats adress postnummer postort osoite postinumero " +
    "postitoimipaikka ulica miasto адрес город alamat כתובת العنوان 地址 住所 주소",
  note:
    "note notes comment comments remarks notiz notizen bemerkung anmerkung kommentar remarque commentaire nota notas observaciones " +
    "opmerking anteckning huomautus uwagi poznámka примечание комментарий 备注 備考 메모 비고",
  access_needs:
    "access access_needs access_requirements accessibility accessibility_needs special_needs barrierefreiheit accessibilité",
  consent:
    "consent marketing marketing_consent marketing_opt_in marketing_permission marketing_emails email_marketing email_consent email_opt_in opt_in opted_in " +
    "newsletter newsletter_opt_in newsletter_consent mailing_list subscribed subscriber subscription_status accepts_marketing accepts_email_marketing " +
    "email_marketing_consent email_subscriber_status agreed_to_news ok_to_email can_email allow_email contact_by_email einwilligung werbung zustimmung consentement " +
    "infolettre consentimiento boletín consenso consentimento toestemming nieuwsbrief samtycke nyhetsbrev samtykke nyhedsbrev suostumus " +
    "markkinointilupa uutiskirje zgoda souhlas hírlevél согласие рассылка згода izin persetujuan 同意 订阅 メルマガ 수신동의",
  unsubscribed:
    "unsubscribed unsubscribe opt_out opted_out email_opt_out marketing_opt_out do_not_email do_not_contact do_not_mail no_marketing withdrawn " +
    "unsubscribed_at unsubscribe_date unsub_time withdrawn_at abgemeldet widerrufen désabonné désinscrit baja afgemeld отписан 配信停止",
  consent_date:
    "consent_date consent_at consented_at consented_on consent_given_on consent_time consent_timestamp date_of_consent marketing_consent_date opt_in_date " +
    "optin_time opted_in_at opted_in_on subscribed_at subscribed_on subscription_date date_subscribed agreed_at agreed_on einwilligungsdatum " +
    "einwilligung_am date_de_consentement fecha_de_consentimiento data_consenso",
  consent_source: "consent_source opt_in_source signup_source agreed_where consent_method consent_channel",
  consent_wording: "consent_wording consent_text consent_statement wording agreed_to einwilligungstext",
};

export const CUSTOMER_VOCABULARY: PersonVocabulary<CustomerColumn> = new PersonVocabulary<CustomerColumn>({
  sure: SURE,
  possible: {
    consent: "status email_status news permission gdpr",
    consent_date: "confirm_time signup_date signed_up when",
    consent_source: "source where quelle origine origen",
  },
  subject: "name",
  commonWords: "müller józef garcía françois björn иван мария 田中 王 김",
});

CUSTOMER_VOCABULARY.qualifiers = [
  [BUYER_WORDS, unchanged("name", "first_name", "last_name", "email", "phone", "mobile", "address", "note")],
];
