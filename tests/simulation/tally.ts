/** Counts by name. */
export class Tally extends Map<string, number> {
  total = 0;

  add(name: string) {
    this.set(name, (this.get(name) ?? 0) + 1);
    this.total++;
  }

  lines() {
    return [...this].sort(([a], [b]) => a.localeCompare(b))
      .map(([name, count]) => `${count.toLocaleString("en").padStart(9)}  ${name}`);
  }
}
