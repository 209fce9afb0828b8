// The public types of the operations that `diff` returns.

/**
 * One operation of the JSON Patch (RFC 6902) that {@link diff} returns. Its `path` is a JSON
 * Pointer.
 *
 * @category JSON Patch
 */
export type Operation =
  | { op: 'add'; path: string; value: unknown }
  | { op: 'remove'; path: string }
  | { op: 'replace'; path: string; value: unknown }

/**
 * An {@link Operation}, or a `move` or `test`, which {@link diff} can also return when it is given
 * options. Even if the items were matched by id, its paths use indexes, as in any JSON Patch.
 *
 * @category JSON Patch
 */
export type OperationById =
  | Operation
  | { op: 'move'; from: string; path: string }
  | { op: 'test'; path: string; value: unknown }
