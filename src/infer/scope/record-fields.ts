// Decides which record type some field names belong to: the known type, else the latest that has them all.
import type { Path } from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import * as messages from "../messages/names.ts";
import { errorType } from "../types/builtins.ts";
import type { Field, ModuleInterface, TypeDeclaration } from "../types/types.ts";
import { fieldsNamed, findModule, isSilenced, reportUnknown, suggest } from "./look-up.ts";
import { memberNamed } from "./members.ts";

type Entries = readonly { readonly path: Path }[];

const MAX_ERRORS_WITH_SEARCH = 50;

export function fieldsOf(declaration: TypeDeclaration): readonly Field[] {
  return declaration.body.kind === "record" ? declaration.body.fields : [];
}

/** Fields are mostly written in the order declared, so `guess` is tried first. */
function fieldOf(declaration: TypeDeclaration, name: string, guess: number): Field | undefined {
  const fields = fieldsOf(declaration);
  if (guess < fields.length && fields[guess].name === name) return fields[guess];
  return memberNamed(fields, name);
}

/** For `record.field`. Gives nothing only after an error. */
export function findField(context: Context, path: Path, known: TypeDeclaration | null): Field | undefined {
  if (path.module === null) {
    const field = known === null ? context.declared.fieldsByName.get(path.text)?.at(-1) : fieldOf(known, path.text, 0);
    if (field !== undefined) return field;
  }
  const owner =
    known?.body.kind === "record" && path.module === null ? known : chooseOwner(context, [{ path }], known, false);
  return owner && (fieldOf(owner, path.text, 0) ?? reportNoSuchField(context, path, owner));
}

/** One field for each entry, all different and of one type; or null after an error. `complete` if they should be all. */
export function findFields(
  context: Context,
  entries: Entries,
  known: TypeDeclaration | null,
  complete: boolean,
): Field[] | null {
  const owner = entries.length === 0 ? undefined : chooseOwner(context, entries, known, complete);
  if (owner === undefined) return null;
  const fields: Field[] = [];
  const given: boolean[] = [];
  for (let index = 0; index < entries.length; index++) {
    const { path } = entries[index];
    const field = fieldOf(owner, path.text, index);
    if (field === undefined) {
      reportNoSuchField(context, path, owner);
    } else if (given[field.index]) {
      context.error(path, messages.fieldTwice(path.text));
    } else {
      given[field.index] = true;
      fields.push(field);
      context.observer?.use(context, path, field);
    }
  }
  return fields.length === entries.length ? fields : null;
}

function countOwned(owner: TypeDeclaration, entries: Entries): number {
  let count = 0;
  for (let index = 0; index < entries.length; index++) if (fieldOf(owner, entries[index].path.text, index)) count++;
  return count;
}

/** A type that has all the fields has the rarest of them. Many types may share a name such as `id`. */
function fewestCandidates(context: Context, entries: Entries, module: ModuleInterface | null): readonly Field[] {
  let fewest = fieldsNamed(context, entries[0].path.text, module);
  for (let index = 1; index < entries.length && fewest.length > 1; index++) {
    const fields = fieldsNamed(context, entries[index].path.text, module);
    if (fields.length > 0 && fields.length < fewest.length) fewest = fields;
  }
  return fewest;
}

function chooseOwner(
  context: Context,
  entries: Entries,
  known: TypeDeclaration | null,
  complete: boolean,
): TypeDeclaration | undefined {
  let module: ModuleInterface | null = null;
  for (let index = 0; index < entries.length; index++) {
    const qualifier = entries[index].path.module;
    if (qualifier === null) continue;
    const named = findModule(context, qualifier);
    if (named === undefined) return undefined;
    if (named.fields(entries[index].path.text).length === 0)
      return reportUnknown(context, entries[index].path, "field", named);
    if (module !== null && module !== named) {
      context.error(qualifier, messages.fieldsOfTwoModules(module.name, named.name));
      return undefined;
    }
    module = named;
  }
  const isKnown = known?.body.kind === "record" && (module === null || module.name === known.module);
  if (isKnown && countOwned(known, entries) > 0) return known;
  for (const { owner } of fewestCandidates(context, entries, module)) {
    const hasAll = countOwned(owner, entries) === entries.length;
    if (hasAll && (!complete || fieldsOf(owner).length === entries.length)) return owner;
  }
  let best: TypeDeclaration | undefined;
  let bestCount = 0;
  // The best guess at a type is wanted even if the first names are misspelt.
  for (let index = 0; best === undefined && index < entries.length; index++) {
    for (const { owner } of fieldsNamed(context, entries[index].path.text, module)) {
      const count = countOwned(owner, entries);
      if (count <= bestCount) continue;
      best = owner;
      bestCount = count;
    }
  }
  if (best !== undefined) return best;
  if (isKnown) return known;
  // The type that had the error may be one whose fields are not in scope.
  if (known === errorType.declaration && isSilenced(context, entries[0].path.text, known)) return undefined;
  const reported = context.diagnostics.length;
  reportUnknown(context, entries[0].path, "field", module);
  if (module !== null || context.diagnostics.length === reported) return undefined;
  const written = context.file.text.slice(entries[0].path.start, entries[entries.length - 1].path.end);
  const isLikeTuple = entries.length > 1 && !written.includes("=");
  if (isLikeTuple && context.diagnostics[reported].hint?.startsWith("Define it"))
    context.replaceHint(reported, messages.bracesHint());
  adviseOnModuleField(context, entries[0].path.text);
  return undefined;
}

/** The field may be that of a module which the file uses. */
function adviseOnModuleField(context: Context, name: string): void {
  const index = context.diagnostics.length - 1;
  if (index >= MAX_ERRORS_WITH_SEARCH || context.diagnostics[index].hint?.startsWith("It is defined later")) return;
  for (const used of new Set(context.file.text.match(/\b[A-Z]\w*(?=\.)/g))) {
    const field = context.input.findModule(used)?.fields(name).at(0);
    if (field === undefined) continue;
    context.replaceHint(index, messages.moduleFieldHint(name, used, field.owner.name));
    return;
  }
}

function reportNoSuchField(context: Context, path: Path, owner: TypeDeclaration): undefined {
  context.observer?.missing(context, path, "field", null, owner);
  if (isSilenced(context, path.text, owner)) return undefined;
  const names = fieldsOf(owner).map((field) => field.name);
  const near = suggest(context, path.text, () => names);
  context.error(path, messages.noSuchField(context.printer().name(owner), path.text, names, near));
  // An earlier use of a field that both have may have settled the type.
  for (const { owner: other } of fieldsNamed(context, path.text, null)) {
    const shared = names.find(
      (name) => fieldOf(other, name, 0) && fieldsNamed(context, name, null)[0]?.owner === owner,
    );
    if (shared === undefined || near !== null) continue;
    const printer = context.printer();
    const hint = messages.sharedFieldHint(shared, printer.name(owner), printer.name(other));
    context.replaceHint(context.diagnostics.length - 1, hint);
    break;
  }
  return undefined;
}
