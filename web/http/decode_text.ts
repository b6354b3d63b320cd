const SHORT_BYTES = 128;

const decoder = new TextDecoder("utf-8", { fatal: true });

/** Throws if it is not UTF-8. A call to the decoder costs more than copying a short ASCII body, such as a hold's. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes.length > SHORT_BYTES) return decoder.decode(bytes);
  const codes = new Array<number>(bytes.length);
  for (let index = 0; index < bytes.length; index++) {
    if ((codes[index] = bytes[index]) > 0x7f) return decoder.decode(bytes);
  }
  return String.fromCharCode(...codes);
}
