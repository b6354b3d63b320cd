/** Counts by name. */
export class Tally extends Map<string, number> {
  total = 0;

  add(name: string, count = 1) {
    this.set(name, (this.get(name) ?? 0) + count);
    this.total += count;
  }

  lines() {
    return [...this].sort(([a], [b]) => a.localeCompare(b))
      .map(([name, count]) => `${count.toLocaleString("en").padStart(9)}  ${name}`);
  }
}
