/** A file to serve or attach. Its name needs no escaping. */
export interface Download {
  filename: string;
  contentType: string;
  bytes: Uint8Array<ArrayBuffer>;
}
