import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { SourceFile } from "../../src/diagnostics/source.ts";
import { parse } from "../../src/front/parse.ts";
import { checkModule } from "../../src/infer/check.ts";
import { printType } from "../../src/infer/print/type.ts";

// A prelude of the tests' own, so that they do not move with the library.
const PRELUDE = `
external print_int : int -> unit = "%print_int"
external print_string : string -> unit = "%print_string"
external string_of_int : int -> string = "erlang:integer_to_binary"
external ref : 'a -> 'a ref = "%ref"
def ignore _ = ()
def fst (a, _) = a
def failwith text = raise Failure text
def rec map f xs = match xs with [] -> [] | x :: rest -> f x :: map f rest end
`;

const prelude = check(PRELUDE, { name: "Pervasives", prelude: null, isLibrary: true }).module.interface;

/** The library's monads, as far as their types go. */
export const modules = Object.entries({
  Option: "def return x = Some x\ndef bind m f = match m with Some x -> f x | None -> None end",
  Result: "def return x = Ok x\ndef bind m f = match m with Ok x -> f x | Error e -> Error e end",
  List: "def return x = [x]\ndef rec bind m f = match m with x :: rest -> f x ++ bind rest f | [] -> [] end",
}).map(([name, text]) => accept(text, { name }).interface);

/** `modules` are the interfaces that can be found. A syntax error throws, unless `mayNotParse`. */
export function check(text, { name = "Test", modules = [], mayNotParse = false, ...rest } = {}) {
  const erlangName = name.toLowerCase();
  const parsed = parse(new SourceFile(`${erlangName}.br`, text), "implementation");
  if (parsed.diagnostics.length > 0 && !mayNotParse) throw new Error(render(parsed.diagnostics));
  return checkModule({
    tree: parsed.tree,
    name,
    erlangName,
    findModule: (wanted) => modules.find((module) => module.name === wanted),
    findLibraryModule: rest.findLibraryModule,
    prelude: "prelude" in rest ? rest.prelude : prelude,
    isLibrary: rest.isLibrary ?? false,
  });
}

export function render(diagnostics) {
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n");
}

/** The typed module of a program that must have no error and no warning. */
export function accept(text, options) {
  const { module, diagnostics } = check(text, options);
  if (diagnostics.length > 0) throw new Error(render(diagnostics));
  return module;
}

export function typeOf(text, name, options) {
  return printType(accept(text, options).interface.value(name).type, "Test");
}

export function codes(text, options) {
  return check(text, options).diagnostics.map((diagnostic) => diagnostic.code);
}
