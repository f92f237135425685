/** The bundler makes a Bran source into its text. */
declare module "*.br" {
  const text: string;
  export default text;
}
