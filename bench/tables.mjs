// The figures as Markdown, the same on the terminal and in docs/performance.md.

function table(title, head, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  return [title, "", line(head), `|---${"|--:".repeat(head.length - 1)}|`, ...rows.map(line), ""].join("\n");
}

const whole = (value) => Math.round(value).toLocaleString("en");

/** `results` are those of `measureCompile`, and each is a column. */
export function compileTables(results) {
  const head = ["", ...results.map(({ label }) => label)];
  const row = (label, measure, show) => [
    label,
    ...results.map(measure).map((value) => (Number.isFinite(value) ? show(value) : "–")),
  ];
  const namesIn = (field) => [...new Set(results.flatMap((result) => [...result[field].keys()]))];
  const ratio = (over, under) =>
    row(
      `${over} ÷ ${under}`,
      ({ times }) => times.get(over) / times.get(under),
      (value) => value.toFixed(2),
    );
  const commands = namesIn("times");
  const tenthOf = (lines) => results.find((other) => lines > 0 && other.lines * 10 === lines)?.times.get("Bran");
  return [
    table("Compiling: the median time of the whole process.", head, [
      ...commands.map((name) =>
        row(
          name,
          ({ times }) => times.get(name),
          (value) => `${whole(value)} ms`,
        ),
      ),
      ...commands.slice(1).map((name) => (name === "empty Node" ? ratio("Bran", name) : ratio(name, "Bran"))),
      row(
        "Bran ÷ Bran on a tenth of the lines",
        ({ lines, times }) => times.get("Bran") / tenthOf(lines),
        (value) => value.toFixed(2),
      ),
      row(
        "Bran in a warm process",
        ({ warm }) => warm,
        (value) => `${whole(value)} ms`,
      ),
      row(
        "Bran's peak memory",
        ({ megabytes }) => megabytes,
        (value) => `${whole(value)} MB`,
      ),
    ]),
    table(
      "Bran's passes, in one run with `-v`.",
      head,
      namesIn("passes").map((name) =>
        row(
          name,
          ({ passes }) => passes.get(name),
          (value) => `${value.toFixed(1)} ms`,
        ),
      ),
    ),
  ].join("\n");
}

export function runTable({ names, columns }) {
  return table(
    "Running: the time of Bran's code ÷ that of `erlc`'s. Less is better.",
    ["", ...columns.map(({ release }) => release)],
    [
      ...names.map((name, index) => [name, ...columns.map(({ ratios }) => ratios[index].toFixed(2))]),
      ["geometric mean", ...columns.map(({ mean }) => mean.toFixed(2))],
    ],
  );
}
