// The Erlang name that a source gives its module, and what can be wrong with that or with the file's name.
import { type Diagnostic, errorAt, type Message } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import { LIBRARY_PREFIX } from "../modules/library-names.ts";
import { branName, MAX_NAME_LENGTH, mendedStem, namesModule, stemOf } from "../modules/names.ts";
import { isOtpModule } from "../modules/otp-modules.ts";
import type { Item, Name, SyntaxTree } from "./syntax.ts";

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
  if (name.length <= MAX_NAME_LENGTH && /^\w[\w.@-]*$/.test(name)) return null;
  return {
    code: "bad-erlang-name",
    title: "this atom cannot name a module",
    details: [
      `It also names the .beam file, so it has up to ${MAX_NAME_LENGTH} ASCII letters, digits and \`_\`, or \`.\`, \`-\` and \`@\` after the first.`,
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
    details: [
      `A name starts with a lower-case letter, and has up to ${MAX_NAME_LENGTH} ASCII letters, digits and \`_\`.`,
    ],
    hint: `Rename the file to \`${mendedStem(stem)}${file.baseName.slice(stem.length)}\`.`,
  };
}
