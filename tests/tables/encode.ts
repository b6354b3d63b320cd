/** Text in a legacy code page, found by trying what each one or two bytes decode to. */
export function encode(text: string, codePage: string): Uint8Array {
  const decoder = new TextDecoder(codePage);
  const bytesOf = new Map<string, number[]>();
  for (let first = 0; first < 256; first++) {
    const alone = decoder.decode(Uint8Array.of(first));
    if (alone !== "\ufffd") bytesOf.set(alone, [first]);
    for (let second = 0x40; alone === "\ufffd" && second < 0xff; second++) {
      const character = decoder.decode(Uint8Array.of(first, second));
      if (!bytesOf.has(character)) bytesOf.set(character, [first, second]);
    }
  }
  return Uint8Array.from([...text].flatMap((character) => bytesOf.get(character)!));
}
