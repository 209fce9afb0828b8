/**
 * A path in a tree can have both a value and children. In a draft, such a path reads as an object
 * of its children, and its own value is under this symbol.
 *
 * @example
 * ```ts
 * const tree = T.fromFlatRecord({ log: 'on', 'log.level': 'warn' })
 * pipe(tree, produce((d) => { d.log[VALUE] = 'off' }), T.toFlatRecord)
 * // => { log: 'off', 'log.level': 'warn' }
 * ```
 */
export const VALUE: unique symbol = /* @__PURE__ */ Symbol.for('vivitree/VALUE')
