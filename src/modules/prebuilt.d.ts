/** Made by the build: each module of the compiled standard library in base64, by its Erlang name. */
declare module "bran:prebuilt" {
  const modules: Readonly<Record<string, string>>;
  export default modules;
}
