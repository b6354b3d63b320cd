export interface Billing {
  organisation: string;
  address: string;
  taxNumber: string;
}
