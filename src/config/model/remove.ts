/**
 * Use this as a value in a document to remove a key that earlier sources gave.
 *
 * @example
 * ```ts
 * const Proxy = t.partial({ host: t.string })
 * const sources = [C.fromObject('site', { host: 'a.io' }), C.fromObject('test', { host: C.REMOVE })]
 * pipe(C.load(Proxy)(sources), E.map((config) => config.value)) // => E.right({})
 * ```
 *
 * @category Sources
 */
export const REMOVE: unique symbol = /* @__PURE__ */ Symbol.for('vivitree/REMOVE')
