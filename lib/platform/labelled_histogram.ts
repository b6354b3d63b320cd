import type { Metric, Registry } from "prom-client";

interface Series {
  /** By bucket, and then those above the last. */
  counts: Float64Array;
  sum: number;
}

interface Sample {
  metricName: string;
  labels: Record<string, string | number>;
  value: number;
}

/** A histogram with one label. prom-client's checks and hashes a label object on every observation. */
export class LabelledHistogram {
  readonly type = "histogram";
  readonly #series = new Map<string, Series>();

  constructor(
    registry: Registry,
    readonly name: string,
    readonly help: string,
    private readonly buckets: number[],
    private readonly label: string,
  ) {
    // A registry asks a metric only for its name and `get`.
    registry.registerMetric(this as unknown as Metric);
  }

  observe(labelValue: string, value: number): void {
    const { buckets } = this;
    let series = this.#series.get(labelValue);
    if (!series) {
      this.#series.set(labelValue, series = { counts: new Float64Array(buckets.length + 1), sum: 0 });
    }
    let index = 0;
    while (index < buckets.length && value > buckets[index]) index++;
    series.counts[index]++;
    series.sum += value;
  }

  get(): { name: string; help: string; type: string; values: Sample[] } {
    const { name, help, type } = this;
    const values = [...this.#series].flatMap(([labelValue, { counts, sum }]): Sample[] => {
      const labels = { [this.label]: labelValue };
      let count = 0;
      return [
        ...[...this.buckets, "+Inf"].map((le, index) => (
          { metricName: `${name}_bucket`, labels: { le, ...labels }, value: count += counts[index] }
        )),
        { metricName: `${name}_sum`, labels, value: sum },
        { metricName: `${name}_count`, labels, value: count },
      ];
    });
    return { name, help, type, values };
  }
}
