// What `diff` writes.

/**
 * One step of the JSON Patch (RFC 6902) that {@link diff} gives. Its `path` is a JSON Pointer.
 *
 * @category JSON Patch
 */
export type Operation =
  | { op: 'add'; path: string; value: unknown }
  | { op: 'remove'; path: string }
  | { op: 'replace'; path: string; value: unknown }

/**
 * An {@link Operation}, or one of the two that a diff by id writes too.
 *
 * @category JSON Patch
 */
export type OperationById =
  | Operation
  | { op: 'move'; from: string; path: string }
  | { op: 'test'; path: string; value: unknown }
