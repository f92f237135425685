#include <erl_nif.h>

static ERL_NIF_TERM sum(ErlNifEnv *env, int argc, const ERL_NIF_TERM argv[]) {
  ErlNifBinary data;
  unsigned long total = 0;
  if (!enif_inspect_binary(env, argv[0], &data)) return enif_make_badarg(env);
  for (size_t i = 0; i < data.size; i++) total += data.data[i];
  return enif_make_ulong(env, total);
}

static ERL_NIF_TERM divide(ErlNifEnv *env, int argc, const ERL_NIF_TERM argv[]) {
  unsigned a, b;
  if (!enif_get_uint(env, argv[0], &a) || !enif_get_uint(env, argv[1], &b)) return enif_make_badarg(env);
  if (b == 0) return enif_make_atom(env, "none");
  return enif_make_tuple2(env, enif_make_atom(env, "some"), enif_make_uint(env, a / b));
}

static ERL_NIF_TERM version(ErlNifEnv *env, int argc, const ERL_NIF_TERM argv[]) { return enif_make_int(env, 7); }

static ErlNifFunc functions[] = {{"sum", 1, sum}, {"divide", 2, divide}, {"version", 0, version}};

ERL_NIF_INIT(checksum, functions, NULL, NULL, NULL, NULL)
