// All that the main entry needs from Node. Built-in modules are looked up and never imported, so
// the same files bundle for a browser without shims.

/** Node's `process`, or `undefined` in a browser. */
export const node: NodeJS.Process | undefined =
  typeof globalThis.process?.getBuiltinModule === 'function' ? globalThis.process : undefined;

/** An environment variable, or `undefined` if it is unset or empty. */
export function environmentVariable(name: string): string | undefined {
  return node?.env[name]?.trim() || undefined;
}

/** The number of cores that this process may use. */
export function coreCount(): number {
  return node?.getBuiltinModule('node:os').availableParallelism() ?? 1;
}

/** The memory of the machine or its container, in bytes. A browser does not say: assume 8 GiB. */
export function totalMemory(): number {
  if (!node) return 2 ** 33;
  const physical = node.getBuiltinModule('node:os').totalmem();
  return Math.min(physical, node.constrainedMemory() || physical);
}
