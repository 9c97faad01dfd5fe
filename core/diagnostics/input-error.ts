/** Something that the user can put right: its message is shown alone, and the exit code is 2. */
export class InputError extends Error {}
