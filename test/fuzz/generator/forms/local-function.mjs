/** Defines a function by `define`, calls it, and goes on with both in scope. */
export const localFunction = (define) => (g, type) => {
  const held = g.below(2) ? g.anyType() : type;
  const { text, call } = define(g, g.fresh(), held);
  g.scope.push({ type: held, call });
  const value = g.written(call);
  const name = g.bind(held);
  return `${text} in var ${name} = ${value}; ${held === type && !g.oneIn(2) ? name : g.of(type)}`;
};
