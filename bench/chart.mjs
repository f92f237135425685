// The chart of docs/performance.md: groups of bars, each to its own scale, with Bran's in colour.

const [WIDTH, LABEL_WIDTH, BAR_WIDTH, ROW] = [720, 220, 420, 20];
const [OURS, THEIRS] = ["#b45309", "#9ca3af"];
const CHARTED = ["kernels", "programs"];

/** A group for each rival on the newest release. */
function runningGroups({ title, names, columns, means }) {
  const bar = (name, value, isOurs = true) => ({ name, value, text: value.toFixed(2), isOurs });
  return columns.flatMap(({ release, rival, ratios }, column) => {
    if (release !== columns.at(-1).release) return [];
    const bars = [
      bar(rival, 1, false),
      ...names.map((name, index) => bar(name, ratios[index])),
      ...means.map((mean) => bar(mean.name, mean.ratios[column])),
    ];
    return [{ title: `Time to run Bran's ${title} on ${release}, where those of ${rival} take 1`, bars }];
  });
}

function groupsOf(compiles, runs) {
  const compiling = compiles
    .filter(({ lines, times }) => lines > 0 && times.has("erlc"))
    .map(({ label, times, ours }) => ({
      title: `Time to compile ${label}`,
      bars: [...times].map(([name, value]) => ({
        name,
        value,
        text: `${Math.round(value)} ms`,
        isOurs: ours.includes(name),
      })),
    }));
  return [...compiling, ...runs.filter(({ title }) => CHARTED.includes(title)).flatMap(runningGroups)];
}

export function chart(compiles, runs) {
  const parts = [];
  let y = 0;
  for (const { title, bars } of groupsOf(compiles, runs)) {
    y += ROW * 1.5;
    parts.push(`<text x="12" y="${y}" font-weight="bold">${title}</text>`);
    const longest = Math.max(...bars.map(({ value }) => value));
    for (const { name, value, text, isOurs } of bars) {
      y += ROW;
      const width = Math.max(1, Math.round((value / longest) * BAR_WIDTH));
      parts.push(
        `<text x="${LABEL_WIDTH - 8}" y="${y}" text-anchor="end">${name}</text>`,
        `<rect x="${LABEL_WIDTH}" y="${y - 12}" width="${width}" height="15" fill="${isOurs ? OURS : THEIRS}"/>`,
        `<text x="${LABEL_WIDTH + width + 6}" y="${y}">${text}</text>`,
      );
    }
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + ROW}" font-family="sans-serif" font-size="13">`,
    "<title>Compile time and run time. Shorter bars are better.</title>",
    '<rect width="100%" height="100%" fill="white"/>',
    ...parts,
    "</svg>\n",
  ].join("\n");
}
