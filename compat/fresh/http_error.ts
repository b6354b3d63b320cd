import { STATUS_CODES } from "node:http";

/** Thrown to answer with a status instead of a page. */
export class HttpError extends Error {
  override readonly name = "HttpError";
  readonly status: number;

  constructor(status: number, message = STATUS_CODES[status], options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }
}
