/**
 * The property of a draft that is its own value, where its path also has children.
 *
 * @example
 * ```ts
 * const tree = T.fromFlatRecord({ log: 'on', 'log.level': 'warn' })
 * pipe(tree, produce((d) => { d.log[VALUE] = 'off' }), T.toFlatRecord)
 * // => { log: 'off', 'log.level': 'warn' }
 * ```
 */
export const VALUE: unique symbol = /* @__PURE__ */ Symbol.for('vivitree/VALUE')
