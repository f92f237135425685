/** The oldest OTP release that the output must load on. */
export type Target = 25 | 27 | 29;

export const TARGETS: readonly Target[] = [25, 27, 29];
