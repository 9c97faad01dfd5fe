/** Why a package is left alone. The message completes "The package stays because …". */
export class Refusal extends Error {}

export const unreadable = (what: string): Refusal => new Refusal(`${what} is not written as expected`)
