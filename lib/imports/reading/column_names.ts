import { msg } from "@/lib/i18n/message.ts";

const PERSON = {
  name: msg("Name"),
  first_name: msg("First name"),
  last_name: msg("Last name"),
  email: msg("Email"),
  phone: msg("Phone"),
  mobile: msg("Mobile phone"),
};

export const BOOKING_COLUMNS = {
  order: msg("Order number"),
  status: msg("Status"),
  cancelled: msg("Cancelled (yes or no)"),
  paid: msg("Paid (yes or no)"),
  admitted: msg("Checked in"),
  ...PERSON,
  holder: msg("Ticket holder"),
  holder_first_name: msg("Holder's first name"),
  holder_last_name: msg("Holder's last name"),
  holder_email: msg("Holder's email"),
  show: msg("Show"),
  date: msg("Date of the performance"),
  time: msg("Time of the performance"),
  section: msg("Section"),
  row: msg("Row"),
  seat: msg("Seat or seats"),
  start: msg("First seat"),
  end: msg("Last seat"),
  count: msg("How many tickets"),
  type: msg("Ticket type"),
  type_count: msg("How many of the type that heads it"),
  add_on: msg("Marks an add-on, which is no ticket"),
  price: msg("Price"),
  total: msg("Total of the line"),
  order_total: msg("Total of the order"),
  currency: msg("Currency"),
  barcode: msg("Barcode"),
};

export const CUSTOMER_COLUMNS = {
  ...PERSON,
  organisation: msg("Organisation"),
  address: msg("Address, or a part of it"),
  note: msg("Note"),
  access_needs: msg("Access needs"),
  consent: msg("Agreed to news"),
  unsubscribed: msg("Unsubscribed"),
  consent_date: msg("When they agreed"),
  consent_source: msg("Where they agreed"),
  consent_wording: msg("What they agreed to"),
};

export type PersonColumn = keyof typeof PERSON;
export type BookingColumn = keyof typeof BOOKING_COLUMNS;
export type CustomerColumn = keyof typeof CUSTOMER_COLUMNS;
