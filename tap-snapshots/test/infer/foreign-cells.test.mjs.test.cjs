/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/infer/foreign-cells.test.mjs > TAP > the wording > Actor.start { name = "", count = 0 } keep 1`] = `
main.br:14:15: warning: the actor's first state is made outside the actor, and holds the mutable field \`count\` [foreign-cell]
 14 |   Actor.start { name = "", count = 0 } keep
    |               ^^^^^^^^^^^^^^^^^^^^^^^^
  A cell belongs to the process that made it. Reading or writing it in another raises \`Not_owner\`.
  hint: Make the state inside the actor: \`Actor.start_with ~init:(fun _ -> Actor.Continue state end) handler\`.

`

exports[`test/infer/foreign-cells.test.mjs > TAP > the wording > Actor.start_with ~init:(fun _ -> Actor.Continue r end) keep 1`] = `
main.br:14:51: warning: \`init\` runs in the actor, but captures a ref, through \`r\` [foreign-cell]
 14 |   Actor.start_with ~init:(fun _ -> Actor.Continue r end) keep
    |                                                   ^
  A cell belongs to the process that made it. Reading or writing it in another raises \`Not_owner\`.
  hint: Make the cell inside \`init\`, or capture its contents instead, read with \`!\`.

`

exports[`test/infer/foreign-cells.test.mjs > TAP > the wording > Node.call @far (fun () -> Buffer.create 0 end) 1`] = `
main.br:14:29: warning: the result goes to another process, but holds a \`Buffer.t\` [foreign-cell]
 14 |   Node.call @far (fun () -> Buffer.create 0 end)
    |                             ^^^^^^^^^^^^^^^
  A cell belongs to the process that made it. Reading or writing it in another raises \`Not_owner\`.
  hint: Return its contents instead, read with \`Buffer.contents\`.

`

exports[`test/infer/foreign-cells.test.mjs > TAP > the wording > send pid (1, [|2|]) 1`] = `
main.br:14:16: warning: a message for another process holds an array [foreign-cell]
 14 |   send pid (1, [|2|])
    |                ^^^^^
  A cell belongs to the process that made it. Reading or writing it in another raises \`Not_owner\`.
  hint: Send its contents instead, read with \`Array.to_list\`.

`

exports[`test/infer/foreign-cells.test.mjs > TAP > the wording > var table = Hashtbl.create 0; spawn (fun () -> Hashtbl.replace table 1 2 end) 1`] = `
main.br:14:66: warning: a function that runs in another process captures a \`Hashtbl.t\`, through \`table\` [foreign-cell]
 14 |   var table = Hashtbl.create 0; spawn (fun () -> Hashtbl.replace table 1 2 end)
    |                                                                  ^^^^^
  A cell belongs to the process that made it. Reading or writing it in another raises \`Not_owner\`.
  hint: Make the cell inside the new process, or capture its contents instead, read with \`Hashtbl.to_map\`.

`
