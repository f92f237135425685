// Adds up the results of batches.

export class Totals {
  counts = { ran: 0, written: 0, calls: 0, raised: 0, characters: 0, expressions: 0, validated: 0 };
  faults = [];
  seeds = [];

  add({ seed, counts, faults }) {
    this.seeds.push(seed);
    this.faults.push(...faults.map((fault) => `seed ${seed}, ${fault}`));
    for (const [name, count] of Object.entries(counts)) this.counts[name] = (this.counts[name] ?? 0) + count;
  }

  seedRanges() {
    const seeds = new Set(this.seeds);
    const sorted = this.seeds.toSorted((a, b) => a - b);
    const lasts = sorted.filter((seed) => !seeds.has(seed + 1));
    return sorted.filter((seed) => !seeds.has(seed - 1)).map((first, i) => `${first} to ${lasts[i]}`);
  }

  headline(seconds) {
    const { ran } = this.counts;
    return `${ran} programs agree, ${Math.round(ran / seconds)} a second; ${this.faults.length} faults`;
  }

  summary(seconds) {
    const { written, calls, raised, characters, expressions, validated } = this.counts;
    const mean = (total) => Math.round(total / Math.max(written, 1));
    const group = (prefix) => {
      const names = Object.keys(this.counts).filter((name) => name.startsWith(prefix));
      return names.sort().map((name) => `${name.slice(prefix.length)} (${this.counts[name]})`);
    };
    return [
      this.headline(seconds),
      `seeds: ${this.seedRanges().join(", ")}`,
      `releases: ${group("on ").join(", ")}`,
      `a program has ${mean(expressions)} expressions and ${mean(characters)} characters on average`,
      `${raised} of ${calls} calls raise; OTP's validator saw ${validated} batches`,
      `calls left out: ${group("left out: ").join(", ") || "none"}`,
    ].join("\n");
  }
}
