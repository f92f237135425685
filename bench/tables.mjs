// The figures as Markdown, the same on the terminal and in docs/performance.md.

function table(title, head, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  return [title, "", line(head), `|---${"|--:".repeat(head.length - 1)}|`, ...rows.map(line), ""].join("\n");
}

const whole = (value) => Math.round(value).toLocaleString("en");

/** Each is a pair of commands, whose times are divided. */
const RATIOS = [
  ["erlc", "Bran, resident"],
  ["erlc", "Bran, cold"],
  ["erlc", "standalone, cold"],
  ["erlc -server", "Bran, resident"],
  ["ocamlc", "Bran, resident"],
  ["gleam build", "Bran, resident"],
  ["Bran, resident", "empty Node"],
];

/** `results` are those of `measureCompiles`, and each is a column. */
export function compileTable(results) {
  const row = (label, measure, show) => [
    label,
    ...results.map(measure).map((value) => (Number.isFinite(value) ? show(value) : "–")),
  ];
  const commands = [...new Set(results.flatMap(({ times }) => [...times.keys()]))];
  const time = (name) =>
    row(
      name,
      ({ times }) => times.get(name),
      (value) => `${whole(value)} ms`,
    );
  const ratio = ([over, under]) =>
    row(
      `${over} ÷ ${under}`,
      ({ times }) => times.get(over) / times.get(under),
      (value) => value.toFixed(value < 2 ? 2 : 1),
    );
  return table(
    "Compiling: the median time of the whole process.",
    ["", ...results.map(({ label }) => label)],
    [
      ...commands.map(time),
      ...RATIOS.filter((pair) => pair.every((name) => commands.includes(name))).map(ratio),
      row(
        "peak memory of Bran, cold",
        ({ megabytes }) => megabytes,
        (value) => `${whole(value)} MB`,
      ),
    ],
  );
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
