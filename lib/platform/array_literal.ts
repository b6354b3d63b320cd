/**
 * A PostgreSQL array, to pass as text and cast. Only for numbers, UUIDs and plain words, which need no
 * quoting. On the hot path it is several times quicker than the driver's own.
 */
export function arrayLiteral(values: (string | number | null)[]): string {
  return `{${values.map((value) => value ?? "null").join()}}`;
}
