// Random functions whose refs and mutable records are used by closures, loops and handlers. Each piece is written
// twice, as `{ bran, js }`, so that JavaScript can say what the Bran must return.

export const PRELUDE = `exception Stop
exception Other
type box = { label : int, mutable a : int, mutable b : int }
external hide : 'a list -> 'a = "lists:last"
def bump box n = box.a <- (box.a * 3 + box.label + n) mod 1009
def rec each f n = if n > 0 then f n; each f (n - 1) end
def rec count_into cell n = if n > 0 then cell := (!cell * 2 + n) mod 1009; count_into cell (n - 1) end
`;

const JS_PRELUDE = `const bump = (box, n) => { box.a = (box.a * 3 + box.label + n) % 1009; };
const countInto = (cell, n) => { for (; n > 0; n--) cell.v = (cell.v * 2 + n) % 1009; };`;

const both = (bran, js = bran) => ({ bran, js });
const sequence = (pieces) => both(pieces.map(({ bran }) => bran).join("; "), pieces.map(({ js }) => js).join("; "));

class Writer {
  names = 0;

  constructor(random) {
    this.below = (count) => random.nextInt(0, count - 1);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  fresh() {
    return `v${this.names++}`;
  }

  place({ refs, boxes }) {
    if (boxes.length > 0 && this.below(3) === 0) {
      const field = `${this.pick(boxes)}.${this.pick(["a", "b"])}`;
      return { read: both(field), write: `${field} <-` };
    }
    const name = this.pick(refs);
    return { read: both(`!${name}`, `${name}.v`), write: `${name} :=` };
  }

  atom(scope) {
    const choice = this.below(5);
    return choice === 0
      ? both(String(this.below(9)))
      : choice < 3
        ? both(this.pick(scope.ints))
        : this.place(scope).read;
  }

  int(scope) {
    const [a, b] = [this.atom(scope), this.atom(scope)];
    return both(`((${a.bran} * 5 + ${b.bran} + 1) mod 1009)`, `((${a.js} * 5 + ${b.js} + 1) % 1009)`);
  }

  condition(scope, odds) {
    const { bran, js } = this.int(scope);
    return both(`${bran} mod ${odds} = 0`, `${js} % ${odds} === 0`);
  }

  block(scope, depth, int) {
    const inner = int === undefined ? scope : { ...scope, ints: [...scope.ints, int] };
    return sequence(Array.from({ length: 1 + this.below(3) }, () => this.statement(inner, depth - 1)));
  }

  statement(scope, depth) {
    const forms = depth <= 0 || this.below(4) === 0 ? SIMPLE : COMPOUND;
    return this.pick(forms)(this, scope, depth);
  }
}

function assign(w, scope, value = w.int(scope)) {
  const { read, write } = w.place(scope);
  return both(`${write} ${value.bran}`, `${read.js} = ${value.js}`);
}

const assignment = (w, scope) => assign(w, scope);

function raising(w, scope) {
  const [test, name] = [w.condition(scope, 5), w.pick(["Stop", "Stop", "Other"])];
  return both(`if ${test.bran} then raise ${name} end`, `if (${test.js}) throw "${name}"`);
}

function helper(w, scope) {
  const ref = w.pick(scope.refs);
  if (scope.boxes.length === 0 || w.below(2)) return both(`count_into ${ref} 2`, `countInto(${ref}, 2)`);
  const [box, n] = [w.pick(scope.boxes), w.int(scope)];
  return both(`bump ${box} ${n.bran}`, `bump(${box}, ${n.js})`);
}

/** Now and then a cell really escapes, and must go on sharing its contents with its alias. */
function escaping(w, scope) {
  if (w.below(6) > 0) return assign(w, scope);
  const ref = w.pick(scope.refs);
  return both(`incr (hide [${ref}])`, `${ref}.v++`);
}

const SIMPLE = [assignment, assignment, assignment, raising, helper, escaping];

function loop(w, scope, depth) {
  const x = w.fresh();
  const body = w.block(scope, depth, x);
  const [bran, items] = w.pick([
    [`List.iter (fun ${x} -> ${body.bran} end) xs`, "xs"],
    [`List.iteri (fun ${x} _ -> ${body.bran} end) xs`, "xs.keys()"],
    [`ignore (List.map (fun ${x} -> ${body.bran}; ${x} end) xs)`, "xs"],
    [`Map.iter (fun ${x} _ -> ${body.bran} end) %{1 => 0, 4 => 0}`, "[1, 4]"],
    [`String.iter (fun c -> var ${x} = Char.code c; ${body.bran} end) text`, "[97, 233]"],
    [`each (fun ${x} -> ${body.bran} end) 2`, "[2, 1]"],
    [`for ${x} = 1 to 2 do ${body.bran} end`, "[1, 2]"],
  ]);
  return both(bran, `for (const ${x} of ${items}) { ${body.js} }`);
}

function fold(w, scope, depth) {
  const [x, sum] = [w.fresh(), w.fresh()];
  const [body, step] = [w.block(scope, depth, x), w.int({ ...scope, ints: [sum] })];
  const bran = `List.fold_left (fun ${sum} ${x} -> ${body.bran}; ${step.bran} end) 0 xs`;
  return assign(w, scope, both(bran, `xs.reduce((${sum}, ${x}) => { ${body.js}; return ${step.js}; }, 0)`));
}

function branch(w, scope, depth) {
  const [test, yes, no] = [w.condition(scope, 2), w.block(scope, depth), w.block(scope, depth)];
  return both(
    `if ${test.bran} then ${yes.bran} else ${no.bran} end`,
    `if (${test.js}) { ${yes.js} } else { ${no.js} }`,
  );
}

function attempt(w, scope, depth) {
  const [body, handler] = [w.block(scope, depth), w.block(scope, depth - 1)];
  return both(
    `try ${body.bran} with Stop -> ${handler.bran} end`,
    `try { ${body.js} } catch (e) { if (e !== "Stop") throw e; ${handler.js} }`,
  );
}

/** Two functions that call each other, in tail position or not. */
function recursion(w, scope, depth) {
  const [f, g, n] = [w.fresh(), w.fresh(), w.fresh()];
  const body = (next) => {
    const call = both(`${next} (${n} - 1)`, `${next}(${n} - 1)`);
    const { bran, js } = sequence([w.block(scope, depth - 1, n), call, ...(w.below(2) ? [assign(w, scope)] : [])]);
    return both(`if ${n} > 0 then ${bran} end`, `{ if (${n} > 0) { ${js} } }`);
  };
  const [first, second] = [body(g), body(w.pick([f, g]))];
  return both(
    `if true then def rec ${f} ${n} = ${first.bran} and ${g} ${n} = ${second.bran} in ${f} 3 end`,
    `{ function ${f}(${n}) ${first.js} function ${g}(${n}) ${second.js} ${f}(3) }`,
  );
}

/** The same function for one cell twice, or for two. */
function parameters(w, scope, depth) {
  const [f, p, q] = [w.fresh(), w.fresh(), w.fresh()];
  const body = w.block({ ...scope, refs: [...scope.refs, p, q, p, q] }, depth);
  const calls = [0, 1].map(() => {
    const [a, b] = [w.pick(scope.refs), w.pick(scope.refs)];
    return both(`${f} ${a} ${b}`, `${f}(${a}, ${b})`);
  });
  const { bran, js } = sequence(calls);
  return both(
    `if true then def ${f} (${p} : int ref) (${q} : int ref) = ${body.bran} in ${bran} end`,
    `{ const ${f} = (${p}, ${q}) => { ${body.js} }; ${js} }`,
  );
}

function declaration(w, scope, depth) {
  const [name, first] = [w.fresh(), w.int(scope)];
  const isBox = w.below(2) === 0;
  const inner = isBox ? { ...scope, boxes: [...scope.boxes, name] } : { ...scope, refs: [...scope.refs, name] };
  const made = isBox
    ? both(`{ label = 7, a = ${first.bran}, b = 1 }`, `{ label: 7, a: ${first.js}, b: 1 }`)
    : both(`ref ${first.bran}`, `{ v: ${first.js} }`);
  const last = assign(w, scope, isBox ? both(`${name}.a + ${name}.b`) : both(`!${name}`, `${name}.v`));
  const body = sequence([w.block(inner, depth), last]);
  return both(
    `if true then var ${name} = ${made.bran}; ${body.bran} end`,
    `{ const ${name} = ${made.js}; ${body.js} }`,
  );
}

const COMPOUND = [loop, loop, loop, fold, branch, attempt, attempt, recursion, parameters, declaration, declaration];

/** Returns the source of `name`, which takes an int, a list and a string, and what it gives for `n`, [3, 1] and "aé". */
export function randomFunction(random, name, n) {
  const w = new Writer(random);
  const scope = { ints: ["n"], refs: ["r", "s"], boxes: [] };
  const body = w.block(scope, 4);
  const isGuarded = w.below(3) > 0;
  const statement = isGuarded ? `try ${body.bran} with _ -> incr s end` : body.bran;
  const source = `def ${name} (n : int) (xs : int list) (text : string) =
  var r = ref n
  var s = ref 1
  ${statement}
  !r * 10000 + !s
`;
  const model = `${JS_PRELUDE} const r = { v: n }, s = { v: 1 };
try { ${body.js} } catch (e) { if (typeof e !== "string") throw e; ${isGuarded ? "s.v++" : "return -1"} }
return r.v * 10000 + s.v;`;
  return { source, expected: new Function("n", "xs", model)(n, [3, 1]) };
}
