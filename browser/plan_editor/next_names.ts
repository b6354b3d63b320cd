/** Splits "A12" into its stem and its number. */
function readNumbered(name: string): { stem: string; number: number } | undefined {
  const [, stem, digits] = /^(\D*)([1-9]\d{0,8}|0)$/.exec(name) ?? [];
  return digits === undefined ? undefined : { stem, number: Number(digits) };
}

/** What follows `name` in the series that comes to it from `before`: 7 after 3 and 5, or D after B and C. */
function following(name: string, before: string | undefined, usualStep: number): string | undefined {
  const [own, other] = [readNumbered(name), readNumbered(before ?? "")];
  if (own) {
    const step = other?.stem === own.stem ? own.number - other.number : usualStep;
    const number = own.number + (step !== 0 && Math.abs(step) <= 2 ? step : usualStep);
    return number > 0 ? `${own.stem}${number}` : undefined;
  }
  // "C", and "CC" as some halls have it.
  if (!/^([A-Za-z])\1*$/.test(name)) return undefined;
  const step = before?.length === name.length
    ? Math.sign(name.charCodeAt(0) - before.charCodeAt(0))
    : usualStep;
  const letter = String.fromCharCode(name.charCodeAt(0) + step);
  return /[A-Za-z]/.test(letter) ? letter.repeat(name.length) : undefined;
}

/**
 * Names for `count` seats or rows that go on from `name`, none of them `used`. Where the series has no room, they
 * are called after it, as 12a is, so that nothing else has to be renamed.
 */
export function nextNames(
  { name, before, usualStep }: { name: string; before?: string; usualStep: number },
  count: number,
  used: Iterable<string>,
): string[] {
  const taken = new Set(used);
  const names: string[] = [];
  let suffix = 0;
  while (names.length < count) {
    let next = suffix === 0 ? following(name, before, usualStep) : undefined;
    if (next !== undefined && !taken.has(next)) [before, name] = [name, next];
    else {
      do {
        suffix++;
        next = name +
          (/\d$/.test(name) && suffix <= 26 ? String.fromCharCode(96 + suffix) : `-${suffix + 1}`);
      } while (taken.has(next));
    }
    taken.add(next);
    names.push(next);
  }
  return names;
}
