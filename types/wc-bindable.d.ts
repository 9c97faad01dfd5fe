// What runtime/packages/wc-bindable.js uses of a package that only the migrated app installs.
declare module '@wc-bindable/riot' {
  interface Binder {
    values: Record<string, unknown>
    bind(element: Element): void
    unbind(): void
  }
  export function createWcBindable(values: Record<string, unknown>, options: { update: () => void }): Binder
}
