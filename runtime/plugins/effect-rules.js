/** early-clean-ups.js turns `cleansUpEarly` on, in the apps that can tell the difference. */
export const effectRules = { cleansUpEarly: false }
