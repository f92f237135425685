{application, bran,
 [{description, "The standard library of the Bran language"},
  {vsn, "0.1.0"},
  {modules, ['bran_lib_pervasives',
             'bran_lib_runtime']},
  {registered, []},
  {applications, [kernel, stdlib]}]}.
