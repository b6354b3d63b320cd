import { customerImportQuery, customersImportedShape } from "../customer_import_shapes.ts";
import type { Call } from "./call.ts";

export const CUSTOMER_IMPORT_CALLS: Call[] = [{
  route: "POST /customers/imports",
  id: "importCustomers",
  summary:
    "Import customers and their consent from a file. A repeat changes nothing, and a dry run answers 200",
  role: "manager",
  unconfined: true,
  query: customerImportQuery,
  body: { mediaType: "application/octet-stream", description: "CSV or xlsx, up to 64 MB" },
  answers: { 200: customersImportedShape, 201: customersImportedShape },
  refusals: { 422: "invalid_customers" },
}];
