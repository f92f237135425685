// A module's names come from its file's: `fib.br` is `Fib` in Bran and `fib` in Erlang.
import { type Diagnostic, errorAt, type Message } from "./diagnostics/diagnostic.ts";
import type { SourceFile } from "./diagnostics/source.ts";
import type { Item, Name, SyntaxTree } from "./front/syntax.ts";
import { LIBRARY_PREFIX } from "./kernel/library-code.ts";
import { isOtpModule } from "./otp-modules.ts";

/** Leaves room in an atom's 255 bytes for a constructor's name after it. */
const MAX_LENGTH = 200;

export function stemOf(file: SourceFile): string {
  return file.baseName.replace(/\.bri?$/, "");
}

export function branName(stem: string): string {
  return stem.charAt(0).toUpperCase() + stem.slice(1);
}

export function stemFor(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

export function isInterfaceFile(path: string): boolean {
  return path.endsWith(".bri");
}

export function erlangNameOf(tree: SyntaxTree): string {
  return chosenName(tree)?.text ?? stemOf(tree.file);
}

function setsName(item: Item): boolean {
  return item.kind === "attribute" && item.name.text === "module";
}

/** What `attribute module` says, if that is well formed. */
function chosenName({ outline }: SyntaxTree): Name | null {
  const item = outline.attributes.find(setsName);
  if (item?.kind !== "attribute" || item.value.kind !== "literal" || item.value.literal.kind !== "atom") return null;
  return { start: item.value.start, end: item.value.end, text: item.value.literal.value };
}

/** A chosen name is also the name of a file that the compiler writes. */
export function erlangNameProblem(name: string): Message | null {
  if (name.startsWith(LIBRARY_PREFIX)) return reservedName("Choose another name.");
  if (name.length <= MAX_LENGTH && /^\w[\w.@-]*$/.test(name)) return null;
  return {
    code: "bad-erlang-name",
    title: "this atom cannot name a module",
    details: [
      `It also names the .beam file, so it has up to ${MAX_LENGTH} ASCII letters, digits and \`_\`, or \`.\`, \`-\` and \`@\` after the first.`,
    ],
    hint: 'Choose a name such as `@my_queue` or `@"Elixir.MyQueue"`.',
  };
}

/** A module that took the name of one of OTP's own would stop the VM from starting, or be ignored. */
export function otpClash(tree: SyntaxTree): Diagnostic | null {
  const { file } = tree;
  const chosen = chosenName(tree);
  const name = chosen?.text ?? stemOf(file);
  if (!isOtpModule(name)) return null;
  const isFailedAttempt = (item: Item): boolean =>
    setsName(item) || (item.kind === "invalid" && /^attribute\s+module\b/.test(file.text.slice(item.start, item.end)));
  if (chosen === null && tree.items.some(isFailedAttempt)) return null;
  const attribute = `\`attribute module = @my_${name}\``;
  return errorAt(file, chosen ?? { start: 0, end: 0 }, {
    code: "otp-name",
    title: `\`${name}\` is the name of one of Erlang/OTP's own modules`,
    details: ["The VM holds one module of each name, and needs its own."],
    hint:
      chosen === null
        ? `Rename the file, to \`my_${name}.br\` for example. Or keep the name \`${branName(name)}\` in Bran, and give Erlang\nanother by adding the line ${attribute}.`
        : `Choose another, as in ${attribute}.`,
  });
}

function reservedName(hint: string): Message {
  const title = `names that start with \`${LIBRARY_PREFIX}\` belong to the standard library`;
  return { code: "reserved-file-name", title, hint };
}

export function fileNameProblem(file: SourceFile): Message | null {
  const stem = stemOf(file);
  if (stem.startsWith(LIBRARY_PREFIX)) return reservedName("Rename the file.");
  if (namesModule(stem)) return null;
  return {
    code: "bad-file-name",
    title: `the file name \`${file.baseName}\` cannot name a module`,
    details: [`A name starts with a lower-case letter, and has up to ${MAX_LENGTH} ASCII letters, digits and \`_\`.`],
    hint: `Rename the file to \`${mendedStem(stem)}${file.baseName.slice(stem.length)}\`.`,
  };
}

function namesModule(stem: string): boolean {
  return stem.length <= MAX_LENGTH && /^[a-z][A-Za-z0-9_]*$/.test(stem);
}

/** The nearest stem that can name a module. */
export function mendedStem(stem: string): string {
  if (namesModule(stem)) return stem;
  const mended = stem
    .replace(/\.auto$/, "")
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/([a-z0-9])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .replace(/[^a-z0-9_]+/g, "_")
    .replace(/^[^a-z]+|_+$/g, "")
    .slice(0, 60);
  return mended || "main";
}
