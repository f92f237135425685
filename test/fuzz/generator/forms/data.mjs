// Immutable data: making it, taking it apart, comparing it and printing it.
import { BASE, qualified } from "../modules.mjs";
import { forms, oneOf } from "../template.mjs";

function comparison(g) {
  const type = g.dataType();
  return `${g.of(type)} ${g.pick(type.endsWith("map") ? ["=", "<>"] : ["=", "<>", "<", "<=", ">", ">="])} ${g.of(type)}`;
}

/** What an abstract value looks like depends on whether its module has an interface. */
function inspection(g) {
  const type = g.anyType().replace("token", "exn");
  return `inspect (${g.of(type)} : ${type})`;
}

function interpolation(g) {
  const hole = () => {
    if (g.oneIn(4)) return `${g.of("int")} %${g.pick(["d", "+x", "X", "b"])}`;
    const type = g.pick(["int", "string", "char", "bool", "float", "point", "int list"]);
    return `(${g.of(type)} : ${type})`;
  };
  return `"${g.repeat(1, 3, () => `${g.pick(["", "é", "}"])}\\{${hole()}}`).join("")}"`;
}

function optionalField(g) {
  return `(if ${g.of("bool")} then Some ${g.of("point")} else None end)?.x`;
}

function nestedUpdate(g) {
  const segment = `{ head = ${g.of("point")}, foot = ${g.of("point")} }`;
  const changes = g.shuffled(["head.x", "foot.z", "head.z"]).map((path) => `${path} = ${g.of("int")}`);
  return `{ ${segment} with ${changes.join(", ")} }.${g.pick(["head", "foot"])}`;
}

export const anyType = [];

export const byType = {
  int: forms(
    "{int option} ?? {int}",
    oneOf("{point}.{x|z}", (g) => `${g.of("point")}.${qualified(g, BASE, "z")}`, "{fst|snd} {int * int}"),
    oneOf("List.{length|length|hd} {int list}", "Map.cardinal {(int, int) map}", "unseal {token}"),
  ),
  float: forms("{point}.y", "snd {int * float}"),
  bool: [comparison, comparison, comparison],
  unit: forms(
    "print_int {int}",
    oneOf("print_{string|endline} {string}", "print_char {char}", "print_float {float}", "print_bool {bool}"),
    (g) => `print_string (${inspection(g)})`,
  ),
  char: forms("max {char} {char}"),
  atom: forms("min {atom} {atom}"),
  string: forms(
    "{string} ^ {string}",
    "{string} ^ {string} ^ {string}",
    oneOf("string_of_int {int}", "string_of_float {float}"),
    inspection,
    interpolation,
  ),
  "int list": forms(
    oneOf("{int} :: {int list}", "{int} :: {int} :: {int list}"),
    "[{int}, {int}, {int}]",
    "{int list} ++ {int list}",
    "List.rev {int list}",
  ),
  "int option": forms("Some {int}", "Map.find_opt {int} {(int, int) map}", optionalField),
  "int * float": forms("{int}, {float}"),
  "int * int": forms("{int}, {int}", "({int}, {int}) : int pair"),
  shape: forms(
    (g) => `${qualified(g, BASE, "Line")} ${g.of("int")}`,
    "Box ({int}, {float})",
    "Nest ({shape}, {int})",
    "{int} |> Line",
  ),
  point: forms(
    "{ z = {int}, x = {int}, y = {float} }",
    "{ {point} with {x|z} = {int} }",
    oneOf("{ {point} with y = {float}, x = {int} }", nestedUpdate),
    "var y = {float}; var { x, z } = {point}; { z = x, y, x = z }",
  ),
  "(int, int) map": forms(
    "%{ ({int}) => {int}, 1 => {int} }",
    "Map.add {int} {int} {(int, int) map}",
    "Map.remove {int} {(int, int) map}",
  ),
  "(int, string) result": forms("Ok {int} : (int, string) result", "Error {string} : (int, string) result"),
  token: forms("seal {int}"),
};
