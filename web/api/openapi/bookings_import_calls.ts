import { bookingsImportQuery, bookingsImportShape } from "../bookings_import.ts";
import type { Call } from "./call.ts";

export const BOOKINGS_IMPORT_CALLS: Call[] = [{
  route: "POST /bookings/imports",
  id: "importBookings",
  summary: "Import the tickets that another system sold, all or none. Those imported before are skipped",
  role: "manager",
  unconfined: true,
  query: bookingsImportQuery,
  body: { mediaType: "application/octet-stream", description: "A CSV file or a workbook, up to 64 MB" },
  answers: { 200: bookingsImportShape, 201: bookingsImportShape },
  refusals: { 404: "not_found", 409: "seat_taken", 422: "invalid_bookings" },
}];
