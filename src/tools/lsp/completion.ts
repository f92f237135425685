// Completion. A name that nothing defines is put at the cursor, and the checker tells where it looked for it.
import { type CompletionItem, CompletionItemKind as Kind } from "vscode-languageserver";
import { lex } from "../../front/lex/lexer.ts";
import { isClosingBracket, isOpeningBracket, keywords, Token } from "../../front/lex/tokens.ts";
import type { Context } from "../../infer/context.ts";
import type { NameKind } from "../../infer/messages/names.ts";
import type { Meaning } from "../../infer/observer.ts";
import { printType } from "../../infer/print/type.ts";
import { fieldsOf } from "../../infer/scope/record-fields.ts";
import { builtinConstructors, builtinDeclarations } from "../../infer/types/builtins.ts";
import { expand } from "../../infer/types/expand.ts";
import type { ArrowType, ModuleInterface } from "../../infer/types/types.ts";
import type { Analyser, Analysis } from "./analyser.ts";
import { signatureOf } from "./describe.ts";
import { type Cursor, isAt } from "./places.ts";
import { Recorder } from "./recorder.ts";
import { itemStarts, repaired } from "./repair.ts";

const PROBE = "name_at_the_cursor'";

export function completionsAt(analyser: Analyser, { file, offset }: Cursor): CompletionItem[] {
  if (isInText(file.text, offset)) return [];
  const line = file.text.slice(file.lineStart(file.lineAt(offset)), offset);
  const [typed, mark, word] = /((?<!\?)[~?]|)([\w']*)$/.exec(line) ?? ["", "", ""];
  const before = file.text.slice(0, offset - typed.length);
  if (/^\d/.test(word) || /(@|(?<![\w'])\d+\.|[-+*/]\.)$/.test(before.slice(-40))) return [];
  const text = repaired(file.path, before + PROBE, file.text.slice(offset).replace(/^[\w']*/, ""));

  const names = new Recorder();
  let found: Meaning[] | undefined;
  names.missing = (context, path, kind, module, owner): void => {
    if (path.text === PROBE) found = owner === undefined ? inScope(context, kind, module) : [...fieldsOf(owner)];
  };
  const analysis = analyser.tryOut(file.path, text, names);
  if (mark !== "") return labelsFor(analysis, { file, offset: before.length }, mark);

  const qualifier = /(?<![\w'])([A-Z][\w']*)\.$/.exec(before.slice(-300))?.[1];
  const isMember = before.endsWith(".");
  // In a pattern, or in text beyond repair, the checker looks nothing up.
  const modules =
    qualifier !== undefined
      ? [analysis.imports.get(qualifier)]
      : [analysis.interface.implementation ?? analysis.interface, analyser.library.interface("Pervasives")];
  const kind = isMember && qualifier === undefined ? "field" : "value";
  const meanings = found ?? [
    ...modules.flatMap((module) => (module ? membersOf(module, kind) : [])),
    ...(isMember ? [] : builtinConstructors),
  ];
  const items = new Map<string, CompletionItem>();
  const add = (item: CompletionItem): void => {
    if (!items.has(item.label)) items.set(item.label, { ...item, sortText: String(items.size).padStart(5, "0") });
  };
  for (const each of meanings) {
    if (/^[A-Za-z_]/.test(each.name) && each.name !== PROBE)
      add({ label: each.name, kind: kindOf(each), detail: signatureOf(each, analysis.module.name) });
  }
  if (isMember) return [...items.values()];
  for (const label of [...analyser.sources.around(file.path).modules.keys(), ...analyser.library.names()])
    add({ label, kind: Kind.Module });
  for (const [label] of keywords()) add({ label, kind: Kind.Keyword });
  return [...items.values()];
}

const TEXTS: readonly Token[] = [Token.String, Token.StringHead, Token.StringMiddle, Token.StringTail];

function isInText(text: string, offset: number): boolean {
  const { comments, kinds, starts, ends } = lex(text);
  if (comments.some(({ start, end }) => start < offset && offset <= end)) return true;
  return kinds.some((kind, token) => TEXTS.includes(kind) && starts[token] < offset && offset < ends[token]);
}

/** The nearest first. */
function inScope(context: Context, kind: NameKind, only: ModuleInterface | null): Meaning[] {
  if (only !== null) return membersOf(only, kind);
  const members = [context.declared, ...context.opened].flatMap((module) => membersOf(module, kind));
  if (kind === "field") return members;
  if (kind === "type") return [...members, ...builtinDeclarations];
  return [...context.locals.since(0).reverse(), ...members, ...builtinConstructors];
}

function membersOf(module: ModuleInterface, kind: NameKind): Meaning[] {
  if (kind === "type") return module.names(kind).flatMap((name) => module.type(name) ?? []);
  if (kind === "field") return module.names(kind).flatMap((name) => module.fields(name));
  const constructors = [...module.names("constructor"), ...module.names("exception")];
  return [
    ...module.names("value").flatMap((name) => module.value(name) ?? []),
    ...constructors.flatMap((name) => module.constructors(name)),
  ];
}

function kindOf(meaning: Meaning): Kind {
  if ("body" in meaning) return Kind.Struct;
  if ("owner" in meaning) return "tag" in meaning ? Kind.EnumMember : Kind.Field;
  return expand(meaning.type).kind === "arrow" ? Kind.Function : Kind.Variable;
}

/** Those not yet given, of the nearest function before the cursor that has labels. */
function labelsFor({ names, module }: Analysis, { file, offset }: Cursor, mark: string): CompletionItem[] {
  const before = file.text.slice(0, offset);
  const first = itemStarts(before).at(-1) ?? 0;
  const { kinds, starts, ends, count } = lex(before);
  const given = new Set<string>();
  for (let token = count - 2, depth = 0; token >= 0 && starts[token] >= first && depth >= 0; token--) {
    if (isClosingBracket(kinds[token])) depth++;
    else if (isOpeningBracket(kinds[token])) depth--;
    else if (depth > 0 || kinds[token] !== Token.Name) continue;
    else if (kinds[token - 1] === Token.Tilde || kinds[token - 1] === Token.Question)
      given.add(before.slice(starts[token], ends[token]));
    else {
      const meaning = names.occurrences.find((each) => isAt(each, { file, offset: ends[token] }))?.meaning;
      const labelled: ArrowType[] = [];
      let type = meaning !== undefined && "type" in meaning ? expand(meaning.type) : undefined;
      for (; type?.kind === "arrow"; type = expand(type.result)) if (type.label !== "") labelled.push(type);
      if (labelled.length === 0) continue;
      return labelled
        .filter(({ label, optional }) => !given.has(label) && (optional || mark === "~"))
        .map(({ label, parameter }) => ({
          label,
          insertText: `${label}:`,
          kind: Kind.Property,
          detail: printType(parameter, module.name),
        }));
    }
  }
  return [];
}
