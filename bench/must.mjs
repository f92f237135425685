/** The output of a finished process, which has to have succeeded. */
export function must({ status, stdout, stderr }, what) {
  if (status !== 0) throw new Error(`${what} failed\n${stdout}${stderr}`);
  return stdout;
}
