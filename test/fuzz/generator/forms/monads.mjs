// `perform`, with each of the ways to find its `bind` and `return`.

function actions(g, type) {
  const lines = g.repeat(1, 3, (index) => {
    if (index > 0 && g.oneIn(4)) {
      const value = g.of("int");
      return `var ${g.bind("int")} = ${value}; `;
    }
    const action = `(${g.of(type)} : ${type})`;
    return g.oneIn(5) ? `${action}; ` : `${g.bind("int")} <- ${action}; `;
  });
  return `${lines.join("")}${g.oneIn(4) ? g.of(type) : `return ${g.of("int")}`}`;
}

const perform = (monad) => (g, type) =>
  `perform ${g.below(2) ? "" : `with ${monad}\n      `}${actions(g, type)} end : ${type}`;

/** The names hide the library's from any `perform` inside, so the actions are leaves. */
function ownMonad(g) {
  const effect = g.of("unit");
  const leaf = () => g.local("int") ?? g.literal("int");
  const first = leaf();
  const name = g.bind("int");
  const definitions = `def bind (m : int) k = (${effect}; k (m + 1) : int) in def return (n : int) = n * 2 in`;
  return `${definitions} perform ${name} <- ${first}; ${leaf()}; return ${leaf()} end`;
}

export const anyType = [];

export const byType = {
  int: [ownMonad],
  "int list": [perform("List")],
  "int option": [perform("Option")],
  "(int, string) result": [perform("Result")],
};
