// The text of NOTICES.txt: Bran's licence, and those of other people's work that a build has bundled.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../root.mjs";

const LICENCE_FILE = /^(licen[cs]e|copying)\b/i;
/** A package credits in these what it has itself bundled. */
const NOTICE_FILE = /^(notices?|third-?party-?notices?)\b/i;

const RULE = "=".repeat(80);

function textOf(...path) {
  return readFileSync(join(...path), "utf8")
    .replace(/\r\n?/g, "\n")
    .trim();
}

/** The folders, from the build's own, of the packages that have code in the outputs of esbuild's metafiles. */
export function bundledPackages(metafiles) {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap(({ inputs }) => Object.entries(inputs)),
  );
  const folders = inputs
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^(.*\/)?node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [...new Set(folders)].sort();
}

/** Throws if the package has no licence file, since its code could then not be given out with its terms. */
export function packageNotice(folder) {
  const { name, version, license } = JSON.parse(textOf(folder, "package.json"));
  const files = readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? [] : entry.name))
    .sort();
  const licences = files.filter((file) => LICENCE_FILE.test(file) && textOf(folder, file) !== "");
  if (licences.length === 0)
    throw new Error(`${name} ${version} is bundled, but ${folder} has no licence file: use another version or package`);
  const texts = [...licences, ...files.filter((file) => NOTICE_FILE.test(file))].map((file) => textOf(folder, file));
  return [`${name} ${version}${typeof license === "string" ? `: ${license}` : ""}`, ...texts].join("\n\n");
}

/** `others` are notices for what esbuild does not see. Throws as `packageNotice` does. */
export function noticesFor(metafiles, others = []) {
  const sections = [
    `Bran\n\n${textOf(root, "LICENSE")}\n\nBran includes the work of others, whose notices follow.`,
    ...others,
    textOf(root, "scripts", "notices", "unicode.txt"),
    ...bundledPackages(metafiles).map((folder) => packageNotice(join(root, folder))),
  ];
  return `${sections.join(`\n\n${RULE}\n`)}\n`;
}
